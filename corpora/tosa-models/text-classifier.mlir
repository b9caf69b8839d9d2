// Written by scripts/tosa_models.py.
func.func @main(%input: tensor<1x256xi32>) -> tensor<1x2xf32> {
  %0 = "tosa.const"() {value = dense<0.5> : tensor<1x10000x16xf32>} : () -> tensor<1x10000x16xf32>
  %1 = "tosa.gather"(%0, %input) {} : (tensor<1x10000x16xf32>, tensor<1x256xi32>) -> tensor<1x256x16xf32>
  %2 = "tosa.reduce_sum"(%1) {axis = 1 : i32} : (tensor<1x256x16xf32>) -> tensor<1x1x16xf32>
  %3 = "tosa.reshape"(%2) {new_shape = array<i64: 1, 16>} : (tensor<1x1x16xf32>) -> tensor<1x16xf32>
  %4 = "tosa.const"() {value = dense<0.00390625> : tensor<1x1xf32>} : () -> tensor<1x1xf32>
  %5 = "tosa.mul"(%3, %4) {shift = 0 : i8} : (tensor<1x16xf32>, tensor<1x1xf32>) -> tensor<1x16xf32>
  %6 = "tosa.const"() {value = dense<0.5> : tensor<16x16xf32>} : () -> tensor<16x16xf32>
  %7 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %8 = "tosa.fully_connected"(%5, %6, %7) {} : (tensor<1x16xf32>, tensor<16x16xf32>, tensor<16xf32>) -> tensor<1x16xf32>
  %9 = "tosa.clamp"(%8) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x16xf32>) -> tensor<1x16xf32>
  %10 = "tosa.const"() {value = dense<0.5> : tensor<2x16xf32>} : () -> tensor<2x16xf32>
  %11 = "tosa.const"() {value = dense<0.5> : tensor<2xf32>} : () -> tensor<2xf32>
  %12 = "tosa.fully_connected"(%9, %10, %11) {} : (tensor<1x16xf32>, tensor<2x16xf32>, tensor<2xf32>) -> tensor<1x2xf32>
  %13 = "tosa.reduce_max"(%12) {axis = 1 : i32} : (tensor<1x2xf32>) -> tensor<1x1xf32>
  %14 = "tosa.sub"(%12, %13) {} : (tensor<1x2xf32>, tensor<1x1xf32>) -> tensor<1x2xf32>
  %15 = "tosa.exp"(%14) {} : (tensor<1x2xf32>) -> tensor<1x2xf32>
  %16 = "tosa.reduce_sum"(%15) {axis = 1 : i32} : (tensor<1x2xf32>) -> tensor<1x1xf32>
  %17 = "tosa.reciprocal"(%16) {} : (tensor<1x1xf32>) -> tensor<1x1xf32>
  %18 = "tosa.mul"(%15, %17) {shift = 0 : i8} : (tensor<1x2xf32>, tensor<1x1xf32>) -> tensor<1x2xf32>
  return %18 : tensor<1x2xf32>
}
