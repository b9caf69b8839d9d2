// Written by scripts/tosa_models.py.
func.func @main(%input: tensor<1x224x224x3xf32>) -> tensor<1x1000xf32> {
  %0 = "tosa.const"() {value = dense<0.5> : tensor<16x3x3x3xf32>} : () -> tensor<16x3x3x3xf32>
  %1 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %2 = "tosa.conv2d"(%input, %0, %1) {pad = array<i64: 0, 1, 0, 1>, stride = array<i64: 2, 2>, dilation = array<i64: 1, 1>} : (tensor<1x224x224x3xf32>, tensor<16x3x3x3xf32>, tensor<16xf32>) -> tensor<1x112x112x16xf32>
  %3 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %4 = "tosa.add"(%2, %3) {} : (tensor<1x112x112x16xf32>, tensor<1x1x1x1xf32>) -> tensor<1x112x112x16xf32>
  %5 = "tosa.clamp"(%4) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x112x112x16xf32>) -> tensor<1x112x112x16xf32>
  %6 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %7 = "tosa.mul"(%5, %6) {shift = 0 : i8} : (tensor<1x112x112x16xf32>, tensor<1x1x1x1xf32>) -> tensor<1x112x112x16xf32>
  %8 = "tosa.mul"(%2, %7) {shift = 0 : i8} : (tensor<1x112x112x16xf32>, tensor<1x112x112x16xf32>) -> tensor<1x112x112x16xf32>
  %9 = "tosa.const"() {value = dense<0.5> : tensor<3x3x16x1xf32>} : () -> tensor<3x3x16x1xf32>
  %10 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %11 = "tosa.depthwise_conv2d"(%8, %9, %10) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x112x112x16xf32>, tensor<3x3x16x1xf32>, tensor<16xf32>) -> tensor<1x112x112x16xf32>
  %12 = "tosa.clamp"(%11) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x112x112x16xf32>) -> tensor<1x112x112x16xf32>
  %13 = "tosa.const"() {value = dense<0.5> : tensor<16x1x1x16xf32>} : () -> tensor<16x1x1x16xf32>
  %14 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %15 = "tosa.conv2d"(%12, %13, %14) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x112x112x16xf32>, tensor<16x1x1x16xf32>, tensor<16xf32>) -> tensor<1x112x112x16xf32>
  %16 = "tosa.add"(%8, %15) {} : (tensor<1x112x112x16xf32>, tensor<1x112x112x16xf32>) -> tensor<1x112x112x16xf32>
  %17 = "tosa.const"() {value = dense<0.5> : tensor<48x1x1x16xf32>} : () -> tensor<48x1x1x16xf32>
  %18 = "tosa.const"() {value = dense<0.5> : tensor<48xf32>} : () -> tensor<48xf32>
  %19 = "tosa.conv2d"(%16, %17, %18) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x112x112x16xf32>, tensor<48x1x1x16xf32>, tensor<48xf32>) -> tensor<1x112x112x48xf32>
  %20 = "tosa.clamp"(%19) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x112x112x48xf32>) -> tensor<1x112x112x48xf32>
  %21 = "tosa.const"() {value = dense<0.5> : tensor<3x3x48x1xf32>} : () -> tensor<3x3x48x1xf32>
  %22 = "tosa.const"() {value = dense<0.5> : tensor<48xf32>} : () -> tensor<48xf32>
  %23 = "tosa.depthwise_conv2d"(%20, %21, %22) {pad = array<i64: 0, 1, 0, 1>, stride = array<i64: 2, 2>, dilation = array<i64: 1, 1>} : (tensor<1x112x112x48xf32>, tensor<3x3x48x1xf32>, tensor<48xf32>) -> tensor<1x56x56x48xf32>
  %24 = "tosa.clamp"(%23) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x56x56x48xf32>) -> tensor<1x56x56x48xf32>
  %25 = "tosa.const"() {value = dense<0.5> : tensor<24x1x1x48xf32>} : () -> tensor<24x1x1x48xf32>
  %26 = "tosa.const"() {value = dense<0.5> : tensor<24xf32>} : () -> tensor<24xf32>
  %27 = "tosa.conv2d"(%24, %25, %26) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x56x56x48xf32>, tensor<24x1x1x48xf32>, tensor<24xf32>) -> tensor<1x56x56x24xf32>
  %28 = "tosa.const"() {value = dense<0.5> : tensor<56x1x1x24xf32>} : () -> tensor<56x1x1x24xf32>
  %29 = "tosa.const"() {value = dense<0.5> : tensor<56xf32>} : () -> tensor<56xf32>
  %30 = "tosa.conv2d"(%27, %28, %29) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x56x56x24xf32>, tensor<56x1x1x24xf32>, tensor<56xf32>) -> tensor<1x56x56x56xf32>
  %31 = "tosa.clamp"(%30) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x56x56x56xf32>) -> tensor<1x56x56x56xf32>
  %32 = "tosa.const"() {value = dense<0.5> : tensor<3x3x56x1xf32>} : () -> tensor<3x3x56x1xf32>
  %33 = "tosa.const"() {value = dense<0.5> : tensor<56xf32>} : () -> tensor<56xf32>
  %34 = "tosa.depthwise_conv2d"(%31, %32, %33) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x56x56x56xf32>, tensor<3x3x56x1xf32>, tensor<56xf32>) -> tensor<1x56x56x56xf32>
  %35 = "tosa.clamp"(%34) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x56x56x56xf32>) -> tensor<1x56x56x56xf32>
  %36 = "tosa.const"() {value = dense<0.5> : tensor<24x1x1x56xf32>} : () -> tensor<24x1x1x56xf32>
  %37 = "tosa.const"() {value = dense<0.5> : tensor<24xf32>} : () -> tensor<24xf32>
  %38 = "tosa.conv2d"(%35, %36, %37) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x56x56x56xf32>, tensor<24x1x1x56xf32>, tensor<24xf32>) -> tensor<1x56x56x24xf32>
  %39 = "tosa.add"(%27, %38) {} : (tensor<1x56x56x24xf32>, tensor<1x56x56x24xf32>) -> tensor<1x56x56x24xf32>
  %40 = "tosa.const"() {value = dense<0.5> : tensor<56x1x1x24xf32>} : () -> tensor<56x1x1x24xf32>
  %41 = "tosa.const"() {value = dense<0.5> : tensor<56xf32>} : () -> tensor<56xf32>
  %42 = "tosa.conv2d"(%39, %40, %41) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x56x56x24xf32>, tensor<56x1x1x24xf32>, tensor<56xf32>) -> tensor<1x56x56x56xf32>
  %43 = "tosa.clamp"(%42) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x56x56x56xf32>) -> tensor<1x56x56x56xf32>
  %44 = "tosa.const"() {value = dense<0.5> : tensor<5x5x56x1xf32>} : () -> tensor<5x5x56x1xf32>
  %45 = "tosa.const"() {value = dense<0.5> : tensor<56xf32>} : () -> tensor<56xf32>
  %46 = "tosa.depthwise_conv2d"(%43, %44, %45) {pad = array<i64: 1, 2, 1, 2>, stride = array<i64: 2, 2>, dilation = array<i64: 1, 1>} : (tensor<1x56x56x56xf32>, tensor<5x5x56x1xf32>, tensor<56xf32>) -> tensor<1x28x28x56xf32>
  %47 = "tosa.clamp"(%46) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x28x28x56xf32>) -> tensor<1x28x28x56xf32>
  %48 = "tosa.avg_pool2d"(%47) {kernel = array<i64: 28, 28>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x28x28x56xf32>) -> tensor<1x1x1x56xf32>
  %49 = "tosa.const"() {value = dense<0.5> : tensor<16x1x1x56xf32>} : () -> tensor<16x1x1x56xf32>
  %50 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %51 = "tosa.conv2d"(%48, %49, %50) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x56xf32>, tensor<16x1x1x56xf32>, tensor<16xf32>) -> tensor<1x1x1x16xf32>
  %52 = "tosa.clamp"(%51) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x16xf32>) -> tensor<1x1x1x16xf32>
  %53 = "tosa.const"() {value = dense<0.5> : tensor<56x1x1x16xf32>} : () -> tensor<56x1x1x16xf32>
  %54 = "tosa.const"() {value = dense<0.5> : tensor<56xf32>} : () -> tensor<56xf32>
  %55 = "tosa.conv2d"(%52, %53, %54) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x16xf32>, tensor<56x1x1x16xf32>, tensor<56xf32>) -> tensor<1x1x1x56xf32>
  %56 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %57 = "tosa.add"(%55, %56) {} : (tensor<1x1x1x56xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x56xf32>
  %58 = "tosa.clamp"(%57) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x56xf32>) -> tensor<1x1x1x56xf32>
  %59 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %60 = "tosa.mul"(%58, %59) {shift = 0 : i8} : (tensor<1x1x1x56xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x56xf32>
  %61 = "tosa.mul"(%47, %60) {shift = 0 : i8} : (tensor<1x28x28x56xf32>, tensor<1x1x1x56xf32>) -> tensor<1x28x28x56xf32>
  %62 = "tosa.const"() {value = dense<0.5> : tensor<32x1x1x56xf32>} : () -> tensor<32x1x1x56xf32>
  %63 = "tosa.const"() {value = dense<0.5> : tensor<32xf32>} : () -> tensor<32xf32>
  %64 = "tosa.conv2d"(%61, %62, %63) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x56xf32>, tensor<32x1x1x56xf32>, tensor<32xf32>) -> tensor<1x28x28x32xf32>
  %65 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x32xf32>} : () -> tensor<88x1x1x32xf32>
  %66 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %67 = "tosa.conv2d"(%64, %65, %66) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x32xf32>, tensor<88x1x1x32xf32>, tensor<88xf32>) -> tensor<1x28x28x88xf32>
  %68 = "tosa.clamp"(%67) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x28x28x88xf32>) -> tensor<1x28x28x88xf32>
  %69 = "tosa.const"() {value = dense<0.5> : tensor<5x5x88x1xf32>} : () -> tensor<5x5x88x1xf32>
  %70 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %71 = "tosa.depthwise_conv2d"(%68, %69, %70) {pad = array<i64: 2, 2, 2, 2>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x88xf32>, tensor<5x5x88x1xf32>, tensor<88xf32>) -> tensor<1x28x28x88xf32>
  %72 = "tosa.clamp"(%71) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x28x28x88xf32>) -> tensor<1x28x28x88xf32>
  %73 = "tosa.avg_pool2d"(%72) {kernel = array<i64: 28, 28>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x28x28x88xf32>) -> tensor<1x1x1x88xf32>
  %74 = "tosa.const"() {value = dense<0.5> : tensor<24x1x1x88xf32>} : () -> tensor<24x1x1x88xf32>
  %75 = "tosa.const"() {value = dense<0.5> : tensor<24xf32>} : () -> tensor<24xf32>
  %76 = "tosa.conv2d"(%73, %74, %75) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x88xf32>, tensor<24x1x1x88xf32>, tensor<24xf32>) -> tensor<1x1x1x24xf32>
  %77 = "tosa.clamp"(%76) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x24xf32>) -> tensor<1x1x1x24xf32>
  %78 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x24xf32>} : () -> tensor<88x1x1x24xf32>
  %79 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %80 = "tosa.conv2d"(%77, %78, %79) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x24xf32>, tensor<88x1x1x24xf32>, tensor<88xf32>) -> tensor<1x1x1x88xf32>
  %81 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %82 = "tosa.add"(%80, %81) {} : (tensor<1x1x1x88xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x88xf32>
  %83 = "tosa.clamp"(%82) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x88xf32>) -> tensor<1x1x1x88xf32>
  %84 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %85 = "tosa.mul"(%83, %84) {shift = 0 : i8} : (tensor<1x1x1x88xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x88xf32>
  %86 = "tosa.mul"(%72, %85) {shift = 0 : i8} : (tensor<1x28x28x88xf32>, tensor<1x1x1x88xf32>) -> tensor<1x28x28x88xf32>
  %87 = "tosa.const"() {value = dense<0.5> : tensor<32x1x1x88xf32>} : () -> tensor<32x1x1x88xf32>
  %88 = "tosa.const"() {value = dense<0.5> : tensor<32xf32>} : () -> tensor<32xf32>
  %89 = "tosa.conv2d"(%86, %87, %88) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x88xf32>, tensor<32x1x1x88xf32>, tensor<32xf32>) -> tensor<1x28x28x32xf32>
  %90 = "tosa.add"(%64, %89) {} : (tensor<1x28x28x32xf32>, tensor<1x28x28x32xf32>) -> tensor<1x28x28x32xf32>
  %91 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x32xf32>} : () -> tensor<88x1x1x32xf32>
  %92 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %93 = "tosa.conv2d"(%90, %91, %92) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x32xf32>, tensor<88x1x1x32xf32>, tensor<88xf32>) -> tensor<1x28x28x88xf32>
  %94 = "tosa.clamp"(%93) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x28x28x88xf32>) -> tensor<1x28x28x88xf32>
  %95 = "tosa.const"() {value = dense<0.5> : tensor<5x5x88x1xf32>} : () -> tensor<5x5x88x1xf32>
  %96 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %97 = "tosa.depthwise_conv2d"(%94, %95, %96) {pad = array<i64: 2, 2, 2, 2>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x88xf32>, tensor<5x5x88x1xf32>, tensor<88xf32>) -> tensor<1x28x28x88xf32>
  %98 = "tosa.clamp"(%97) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x28x28x88xf32>) -> tensor<1x28x28x88xf32>
  %99 = "tosa.avg_pool2d"(%98) {kernel = array<i64: 28, 28>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x28x28x88xf32>) -> tensor<1x1x1x88xf32>
  %100 = "tosa.const"() {value = dense<0.5> : tensor<24x1x1x88xf32>} : () -> tensor<24x1x1x88xf32>
  %101 = "tosa.const"() {value = dense<0.5> : tensor<24xf32>} : () -> tensor<24xf32>
  %102 = "tosa.conv2d"(%99, %100, %101) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x88xf32>, tensor<24x1x1x88xf32>, tensor<24xf32>) -> tensor<1x1x1x24xf32>
  %103 = "tosa.clamp"(%102) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x24xf32>) -> tensor<1x1x1x24xf32>
  %104 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x24xf32>} : () -> tensor<88x1x1x24xf32>
  %105 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %106 = "tosa.conv2d"(%103, %104, %105) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x24xf32>, tensor<88x1x1x24xf32>, tensor<88xf32>) -> tensor<1x1x1x88xf32>
  %107 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %108 = "tosa.add"(%106, %107) {} : (tensor<1x1x1x88xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x88xf32>
  %109 = "tosa.clamp"(%108) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x88xf32>) -> tensor<1x1x1x88xf32>
  %110 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %111 = "tosa.mul"(%109, %110) {shift = 0 : i8} : (tensor<1x1x1x88xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x88xf32>
  %112 = "tosa.mul"(%98, %111) {shift = 0 : i8} : (tensor<1x28x28x88xf32>, tensor<1x1x1x88xf32>) -> tensor<1x28x28x88xf32>
  %113 = "tosa.const"() {value = dense<0.5> : tensor<32x1x1x88xf32>} : () -> tensor<32x1x1x88xf32>
  %114 = "tosa.const"() {value = dense<0.5> : tensor<32xf32>} : () -> tensor<32xf32>
  %115 = "tosa.conv2d"(%112, %113, %114) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x88xf32>, tensor<32x1x1x88xf32>, tensor<32xf32>) -> tensor<1x28x28x32xf32>
  %116 = "tosa.add"(%90, %115) {} : (tensor<1x28x28x32xf32>, tensor<1x28x28x32xf32>) -> tensor<1x28x28x32xf32>
  %117 = "tosa.const"() {value = dense<0.5> : tensor<184x1x1x32xf32>} : () -> tensor<184x1x1x32xf32>
  %118 = "tosa.const"() {value = dense<0.5> : tensor<184xf32>} : () -> tensor<184xf32>
  %119 = "tosa.conv2d"(%116, %117, %118) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x32xf32>, tensor<184x1x1x32xf32>, tensor<184xf32>) -> tensor<1x28x28x184xf32>
  %120 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %121 = "tosa.add"(%119, %120) {} : (tensor<1x28x28x184xf32>, tensor<1x1x1x1xf32>) -> tensor<1x28x28x184xf32>
  %122 = "tosa.clamp"(%121) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x28x28x184xf32>) -> tensor<1x28x28x184xf32>
  %123 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %124 = "tosa.mul"(%122, %123) {shift = 0 : i8} : (tensor<1x28x28x184xf32>, tensor<1x1x1x1xf32>) -> tensor<1x28x28x184xf32>
  %125 = "tosa.mul"(%119, %124) {shift = 0 : i8} : (tensor<1x28x28x184xf32>, tensor<1x28x28x184xf32>) -> tensor<1x28x28x184xf32>
  %126 = "tosa.const"() {value = dense<0.5> : tensor<3x3x184x1xf32>} : () -> tensor<3x3x184x1xf32>
  %127 = "tosa.const"() {value = dense<0.5> : tensor<184xf32>} : () -> tensor<184xf32>
  %128 = "tosa.depthwise_conv2d"(%125, %126, %127) {pad = array<i64: 0, 1, 0, 1>, stride = array<i64: 2, 2>, dilation = array<i64: 1, 1>} : (tensor<1x28x28x184xf32>, tensor<3x3x184x1xf32>, tensor<184xf32>) -> tensor<1x14x14x184xf32>
  %129 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %130 = "tosa.add"(%128, %129) {} : (tensor<1x14x14x184xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x184xf32>
  %131 = "tosa.clamp"(%130) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x184xf32>) -> tensor<1x14x14x184xf32>
  %132 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %133 = "tosa.mul"(%131, %132) {shift = 0 : i8} : (tensor<1x14x14x184xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x184xf32>
  %134 = "tosa.mul"(%128, %133) {shift = 0 : i8} : (tensor<1x14x14x184xf32>, tensor<1x14x14x184xf32>) -> tensor<1x14x14x184xf32>
  %135 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x184xf32>} : () -> tensor<64x1x1x184xf32>
  %136 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %137 = "tosa.conv2d"(%134, %135, %136) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x184xf32>, tensor<64x1x1x184xf32>, tensor<64xf32>) -> tensor<1x14x14x64xf32>
  %138 = "tosa.const"() {value = dense<0.5> : tensor<152x1x1x64xf32>} : () -> tensor<152x1x1x64xf32>
  %139 = "tosa.const"() {value = dense<0.5> : tensor<152xf32>} : () -> tensor<152xf32>
  %140 = "tosa.conv2d"(%137, %138, %139) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x64xf32>, tensor<152x1x1x64xf32>, tensor<152xf32>) -> tensor<1x14x14x152xf32>
  %141 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %142 = "tosa.add"(%140, %141) {} : (tensor<1x14x14x152xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x152xf32>
  %143 = "tosa.clamp"(%142) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x152xf32>) -> tensor<1x14x14x152xf32>
  %144 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %145 = "tosa.mul"(%143, %144) {shift = 0 : i8} : (tensor<1x14x14x152xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x152xf32>
  %146 = "tosa.mul"(%140, %145) {shift = 0 : i8} : (tensor<1x14x14x152xf32>, tensor<1x14x14x152xf32>) -> tensor<1x14x14x152xf32>
  %147 = "tosa.const"() {value = dense<0.5> : tensor<3x3x152x1xf32>} : () -> tensor<3x3x152x1xf32>
  %148 = "tosa.const"() {value = dense<0.5> : tensor<152xf32>} : () -> tensor<152xf32>
  %149 = "tosa.depthwise_conv2d"(%146, %147, %148) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x152xf32>, tensor<3x3x152x1xf32>, tensor<152xf32>) -> tensor<1x14x14x152xf32>
  %150 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %151 = "tosa.add"(%149, %150) {} : (tensor<1x14x14x152xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x152xf32>
  %152 = "tosa.clamp"(%151) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x152xf32>) -> tensor<1x14x14x152xf32>
  %153 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %154 = "tosa.mul"(%152, %153) {shift = 0 : i8} : (tensor<1x14x14x152xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x152xf32>
  %155 = "tosa.mul"(%149, %154) {shift = 0 : i8} : (tensor<1x14x14x152xf32>, tensor<1x14x14x152xf32>) -> tensor<1x14x14x152xf32>
  %156 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x152xf32>} : () -> tensor<64x1x1x152xf32>
  %157 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %158 = "tosa.conv2d"(%155, %156, %157) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x152xf32>, tensor<64x1x1x152xf32>, tensor<64xf32>) -> tensor<1x14x14x64xf32>
  %159 = "tosa.add"(%137, %158) {} : (tensor<1x14x14x64xf32>, tensor<1x14x14x64xf32>) -> tensor<1x14x14x64xf32>
  %160 = "tosa.const"() {value = dense<0.5> : tensor<136x1x1x64xf32>} : () -> tensor<136x1x1x64xf32>
  %161 = "tosa.const"() {value = dense<0.5> : tensor<136xf32>} : () -> tensor<136xf32>
  %162 = "tosa.conv2d"(%159, %160, %161) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x64xf32>, tensor<136x1x1x64xf32>, tensor<136xf32>) -> tensor<1x14x14x136xf32>
  %163 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %164 = "tosa.add"(%162, %163) {} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %165 = "tosa.clamp"(%164) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %166 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %167 = "tosa.mul"(%165, %166) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %168 = "tosa.mul"(%162, %167) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %169 = "tosa.const"() {value = dense<0.5> : tensor<3x3x136x1xf32>} : () -> tensor<3x3x136x1xf32>
  %170 = "tosa.const"() {value = dense<0.5> : tensor<136xf32>} : () -> tensor<136xf32>
  %171 = "tosa.depthwise_conv2d"(%168, %169, %170) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x136xf32>, tensor<3x3x136x1xf32>, tensor<136xf32>) -> tensor<1x14x14x136xf32>
  %172 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %173 = "tosa.add"(%171, %172) {} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %174 = "tosa.clamp"(%173) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %175 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %176 = "tosa.mul"(%174, %175) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %177 = "tosa.mul"(%171, %176) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %178 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x136xf32>} : () -> tensor<64x1x1x136xf32>
  %179 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %180 = "tosa.conv2d"(%177, %178, %179) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x136xf32>, tensor<64x1x1x136xf32>, tensor<64xf32>) -> tensor<1x14x14x64xf32>
  %181 = "tosa.add"(%159, %180) {} : (tensor<1x14x14x64xf32>, tensor<1x14x14x64xf32>) -> tensor<1x14x14x64xf32>
  %182 = "tosa.const"() {value = dense<0.5> : tensor<136x1x1x64xf32>} : () -> tensor<136x1x1x64xf32>
  %183 = "tosa.const"() {value = dense<0.5> : tensor<136xf32>} : () -> tensor<136xf32>
  %184 = "tosa.conv2d"(%181, %182, %183) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x64xf32>, tensor<136x1x1x64xf32>, tensor<136xf32>) -> tensor<1x14x14x136xf32>
  %185 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %186 = "tosa.add"(%184, %185) {} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %187 = "tosa.clamp"(%186) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %188 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %189 = "tosa.mul"(%187, %188) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %190 = "tosa.mul"(%184, %189) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %191 = "tosa.const"() {value = dense<0.5> : tensor<3x3x136x1xf32>} : () -> tensor<3x3x136x1xf32>
  %192 = "tosa.const"() {value = dense<0.5> : tensor<136xf32>} : () -> tensor<136xf32>
  %193 = "tosa.depthwise_conv2d"(%190, %191, %192) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x136xf32>, tensor<3x3x136x1xf32>, tensor<136xf32>) -> tensor<1x14x14x136xf32>
  %194 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %195 = "tosa.add"(%193, %194) {} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %196 = "tosa.clamp"(%195) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %197 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %198 = "tosa.mul"(%196, %197) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x136xf32>
  %199 = "tosa.mul"(%193, %198) {shift = 0 : i8} : (tensor<1x14x14x136xf32>, tensor<1x14x14x136xf32>) -> tensor<1x14x14x136xf32>
  %200 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x136xf32>} : () -> tensor<64x1x1x136xf32>
  %201 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %202 = "tosa.conv2d"(%199, %200, %201) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x136xf32>, tensor<64x1x1x136xf32>, tensor<64xf32>) -> tensor<1x14x14x64xf32>
  %203 = "tosa.add"(%181, %202) {} : (tensor<1x14x14x64xf32>, tensor<1x14x14x64xf32>) -> tensor<1x14x14x64xf32>
  %204 = "tosa.const"() {value = dense<0.5> : tensor<360x1x1x64xf32>} : () -> tensor<360x1x1x64xf32>
  %205 = "tosa.const"() {value = dense<0.5> : tensor<360xf32>} : () -> tensor<360xf32>
  %206 = "tosa.conv2d"(%203, %204, %205) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x64xf32>, tensor<360x1x1x64xf32>, tensor<360xf32>) -> tensor<1x14x14x360xf32>
  %207 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %208 = "tosa.add"(%206, %207) {} : (tensor<1x14x14x360xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x360xf32>
  %209 = "tosa.clamp"(%208) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x360xf32>) -> tensor<1x14x14x360xf32>
  %210 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %211 = "tosa.mul"(%209, %210) {shift = 0 : i8} : (tensor<1x14x14x360xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x360xf32>
  %212 = "tosa.mul"(%206, %211) {shift = 0 : i8} : (tensor<1x14x14x360xf32>, tensor<1x14x14x360xf32>) -> tensor<1x14x14x360xf32>
  %213 = "tosa.const"() {value = dense<0.5> : tensor<3x3x360x1xf32>} : () -> tensor<3x3x360x1xf32>
  %214 = "tosa.const"() {value = dense<0.5> : tensor<360xf32>} : () -> tensor<360xf32>
  %215 = "tosa.depthwise_conv2d"(%212, %213, %214) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x360xf32>, tensor<3x3x360x1xf32>, tensor<360xf32>) -> tensor<1x14x14x360xf32>
  %216 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %217 = "tosa.add"(%215, %216) {} : (tensor<1x14x14x360xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x360xf32>
  %218 = "tosa.clamp"(%217) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x360xf32>) -> tensor<1x14x14x360xf32>
  %219 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %220 = "tosa.mul"(%218, %219) {shift = 0 : i8} : (tensor<1x14x14x360xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x360xf32>
  %221 = "tosa.mul"(%215, %220) {shift = 0 : i8} : (tensor<1x14x14x360xf32>, tensor<1x14x14x360xf32>) -> tensor<1x14x14x360xf32>
  %222 = "tosa.avg_pool2d"(%221) {kernel = array<i64: 14, 14>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x14x14x360xf32>) -> tensor<1x1x1x360xf32>
  %223 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x360xf32>} : () -> tensor<88x1x1x360xf32>
  %224 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %225 = "tosa.conv2d"(%222, %223, %224) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x360xf32>, tensor<88x1x1x360xf32>, tensor<88xf32>) -> tensor<1x1x1x88xf32>
  %226 = "tosa.clamp"(%225) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x88xf32>) -> tensor<1x1x1x88xf32>
  %227 = "tosa.const"() {value = dense<0.5> : tensor<360x1x1x88xf32>} : () -> tensor<360x1x1x88xf32>
  %228 = "tosa.const"() {value = dense<0.5> : tensor<360xf32>} : () -> tensor<360xf32>
  %229 = "tosa.conv2d"(%226, %227, %228) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x88xf32>, tensor<360x1x1x88xf32>, tensor<360xf32>) -> tensor<1x1x1x360xf32>
  %230 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %231 = "tosa.add"(%229, %230) {} : (tensor<1x1x1x360xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x360xf32>
  %232 = "tosa.clamp"(%231) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x360xf32>) -> tensor<1x1x1x360xf32>
  %233 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %234 = "tosa.mul"(%232, %233) {shift = 0 : i8} : (tensor<1x1x1x360xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x360xf32>
  %235 = "tosa.mul"(%221, %234) {shift = 0 : i8} : (tensor<1x14x14x360xf32>, tensor<1x1x1x360xf32>) -> tensor<1x14x14x360xf32>
  %236 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x360xf32>} : () -> tensor<88x1x1x360xf32>
  %237 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %238 = "tosa.conv2d"(%235, %236, %237) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x360xf32>, tensor<88x1x1x360xf32>, tensor<88xf32>) -> tensor<1x14x14x88xf32>
  %239 = "tosa.const"() {value = dense<0.5> : tensor<504x1x1x88xf32>} : () -> tensor<504x1x1x88xf32>
  %240 = "tosa.const"() {value = dense<0.5> : tensor<504xf32>} : () -> tensor<504xf32>
  %241 = "tosa.conv2d"(%238, %239, %240) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x88xf32>, tensor<504x1x1x88xf32>, tensor<504xf32>) -> tensor<1x14x14x504xf32>
  %242 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %243 = "tosa.add"(%241, %242) {} : (tensor<1x14x14x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x504xf32>
  %244 = "tosa.clamp"(%243) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x504xf32>) -> tensor<1x14x14x504xf32>
  %245 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %246 = "tosa.mul"(%244, %245) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x504xf32>
  %247 = "tosa.mul"(%241, %246) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x14x14x504xf32>) -> tensor<1x14x14x504xf32>
  %248 = "tosa.const"() {value = dense<0.5> : tensor<3x3x504x1xf32>} : () -> tensor<3x3x504x1xf32>
  %249 = "tosa.const"() {value = dense<0.5> : tensor<504xf32>} : () -> tensor<504xf32>
  %250 = "tosa.depthwise_conv2d"(%247, %248, %249) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x504xf32>, tensor<3x3x504x1xf32>, tensor<504xf32>) -> tensor<1x14x14x504xf32>
  %251 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %252 = "tosa.add"(%250, %251) {} : (tensor<1x14x14x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x504xf32>
  %253 = "tosa.clamp"(%252) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x504xf32>) -> tensor<1x14x14x504xf32>
  %254 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %255 = "tosa.mul"(%253, %254) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x504xf32>
  %256 = "tosa.mul"(%250, %255) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x14x14x504xf32>) -> tensor<1x14x14x504xf32>
  %257 = "tosa.avg_pool2d"(%256) {kernel = array<i64: 14, 14>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x14x14x504xf32>) -> tensor<1x1x1x504xf32>
  %258 = "tosa.const"() {value = dense<0.5> : tensor<128x1x1x504xf32>} : () -> tensor<128x1x1x504xf32>
  %259 = "tosa.const"() {value = dense<0.5> : tensor<128xf32>} : () -> tensor<128xf32>
  %260 = "tosa.conv2d"(%257, %258, %259) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x504xf32>, tensor<128x1x1x504xf32>, tensor<128xf32>) -> tensor<1x1x1x128xf32>
  %261 = "tosa.clamp"(%260) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x128xf32>) -> tensor<1x1x1x128xf32>
  %262 = "tosa.const"() {value = dense<0.5> : tensor<504x1x1x128xf32>} : () -> tensor<504x1x1x128xf32>
  %263 = "tosa.const"() {value = dense<0.5> : tensor<504xf32>} : () -> tensor<504xf32>
  %264 = "tosa.conv2d"(%261, %262, %263) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x128xf32>, tensor<504x1x1x128xf32>, tensor<504xf32>) -> tensor<1x1x1x504xf32>
  %265 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %266 = "tosa.add"(%264, %265) {} : (tensor<1x1x1x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x504xf32>
  %267 = "tosa.clamp"(%266) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x504xf32>) -> tensor<1x1x1x504xf32>
  %268 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %269 = "tosa.mul"(%267, %268) {shift = 0 : i8} : (tensor<1x1x1x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x504xf32>
  %270 = "tosa.mul"(%256, %269) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x1x1x504xf32>) -> tensor<1x14x14x504xf32>
  %271 = "tosa.const"() {value = dense<0.5> : tensor<88x1x1x504xf32>} : () -> tensor<88x1x1x504xf32>
  %272 = "tosa.const"() {value = dense<0.5> : tensor<88xf32>} : () -> tensor<88xf32>
  %273 = "tosa.conv2d"(%270, %271, %272) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x504xf32>, tensor<88x1x1x504xf32>, tensor<88xf32>) -> tensor<1x14x14x88xf32>
  %274 = "tosa.add"(%238, %273) {} : (tensor<1x14x14x88xf32>, tensor<1x14x14x88xf32>) -> tensor<1x14x14x88xf32>
  %275 = "tosa.const"() {value = dense<0.5> : tensor<504x1x1x88xf32>} : () -> tensor<504x1x1x88xf32>
  %276 = "tosa.const"() {value = dense<0.5> : tensor<504xf32>} : () -> tensor<504xf32>
  %277 = "tosa.conv2d"(%274, %275, %276) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x88xf32>, tensor<504x1x1x88xf32>, tensor<504xf32>) -> tensor<1x14x14x504xf32>
  %278 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %279 = "tosa.add"(%277, %278) {} : (tensor<1x14x14x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x504xf32>
  %280 = "tosa.clamp"(%279) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x14x14x504xf32>) -> tensor<1x14x14x504xf32>
  %281 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %282 = "tosa.mul"(%280, %281) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x14x14x504xf32>
  %283 = "tosa.mul"(%277, %282) {shift = 0 : i8} : (tensor<1x14x14x504xf32>, tensor<1x14x14x504xf32>) -> tensor<1x14x14x504xf32>
  %284 = "tosa.const"() {value = dense<0.5> : tensor<5x5x504x1xf32>} : () -> tensor<5x5x504x1xf32>
  %285 = "tosa.const"() {value = dense<0.5> : tensor<504xf32>} : () -> tensor<504xf32>
  %286 = "tosa.depthwise_conv2d"(%283, %284, %285) {pad = array<i64: 1, 2, 1, 2>, stride = array<i64: 2, 2>, dilation = array<i64: 1, 1>} : (tensor<1x14x14x504xf32>, tensor<5x5x504x1xf32>, tensor<504xf32>) -> tensor<1x7x7x504xf32>
  %287 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %288 = "tosa.add"(%286, %287) {} : (tensor<1x7x7x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x504xf32>
  %289 = "tosa.clamp"(%288) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x7x7x504xf32>) -> tensor<1x7x7x504xf32>
  %290 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %291 = "tosa.mul"(%289, %290) {shift = 0 : i8} : (tensor<1x7x7x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x504xf32>
  %292 = "tosa.mul"(%286, %291) {shift = 0 : i8} : (tensor<1x7x7x504xf32>, tensor<1x7x7x504xf32>) -> tensor<1x7x7x504xf32>
  %293 = "tosa.avg_pool2d"(%292) {kernel = array<i64: 7, 7>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x7x7x504xf32>) -> tensor<1x1x1x504xf32>
  %294 = "tosa.const"() {value = dense<0.5> : tensor<128x1x1x504xf32>} : () -> tensor<128x1x1x504xf32>
  %295 = "tosa.const"() {value = dense<0.5> : tensor<128xf32>} : () -> tensor<128xf32>
  %296 = "tosa.conv2d"(%293, %294, %295) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x504xf32>, tensor<128x1x1x504xf32>, tensor<128xf32>) -> tensor<1x1x1x128xf32>
  %297 = "tosa.clamp"(%296) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x128xf32>) -> tensor<1x1x1x128xf32>
  %298 = "tosa.const"() {value = dense<0.5> : tensor<504x1x1x128xf32>} : () -> tensor<504x1x1x128xf32>
  %299 = "tosa.const"() {value = dense<0.5> : tensor<504xf32>} : () -> tensor<504xf32>
  %300 = "tosa.conv2d"(%297, %298, %299) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x128xf32>, tensor<504x1x1x128xf32>, tensor<504xf32>) -> tensor<1x1x1x504xf32>
  %301 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %302 = "tosa.add"(%300, %301) {} : (tensor<1x1x1x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x504xf32>
  %303 = "tosa.clamp"(%302) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x504xf32>) -> tensor<1x1x1x504xf32>
  %304 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %305 = "tosa.mul"(%303, %304) {shift = 0 : i8} : (tensor<1x1x1x504xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x504xf32>
  %306 = "tosa.mul"(%292, %305) {shift = 0 : i8} : (tensor<1x7x7x504xf32>, tensor<1x1x1x504xf32>) -> tensor<1x7x7x504xf32>
  %307 = "tosa.const"() {value = dense<0.5> : tensor<120x1x1x504xf32>} : () -> tensor<120x1x1x504xf32>
  %308 = "tosa.const"() {value = dense<0.5> : tensor<120xf32>} : () -> tensor<120xf32>
  %309 = "tosa.conv2d"(%306, %307, %308) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x504xf32>, tensor<120x1x1x504xf32>, tensor<120xf32>) -> tensor<1x7x7x120xf32>
  %310 = "tosa.const"() {value = dense<0.5> : tensor<720x1x1x120xf32>} : () -> tensor<720x1x1x120xf32>
  %311 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %312 = "tosa.conv2d"(%309, %310, %311) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x120xf32>, tensor<720x1x1x120xf32>, tensor<720xf32>) -> tensor<1x7x7x720xf32>
  %313 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %314 = "tosa.add"(%312, %313) {} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %315 = "tosa.clamp"(%314) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %316 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %317 = "tosa.mul"(%315, %316) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %318 = "tosa.mul"(%312, %317) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %319 = "tosa.const"() {value = dense<0.5> : tensor<5x5x720x1xf32>} : () -> tensor<5x5x720x1xf32>
  %320 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %321 = "tosa.depthwise_conv2d"(%318, %319, %320) {pad = array<i64: 2, 2, 2, 2>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x720xf32>, tensor<5x5x720x1xf32>, tensor<720xf32>) -> tensor<1x7x7x720xf32>
  %322 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %323 = "tosa.add"(%321, %322) {} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %324 = "tosa.clamp"(%323) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %325 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %326 = "tosa.mul"(%324, %325) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %327 = "tosa.mul"(%321, %326) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %328 = "tosa.avg_pool2d"(%327) {kernel = array<i64: 7, 7>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x7x7x720xf32>) -> tensor<1x1x1x720xf32>
  %329 = "tosa.const"() {value = dense<0.5> : tensor<184x1x1x720xf32>} : () -> tensor<184x1x1x720xf32>
  %330 = "tosa.const"() {value = dense<0.5> : tensor<184xf32>} : () -> tensor<184xf32>
  %331 = "tosa.conv2d"(%328, %329, %330) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x720xf32>, tensor<184x1x1x720xf32>, tensor<184xf32>) -> tensor<1x1x1x184xf32>
  %332 = "tosa.clamp"(%331) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x184xf32>) -> tensor<1x1x1x184xf32>
  %333 = "tosa.const"() {value = dense<0.5> : tensor<720x1x1x184xf32>} : () -> tensor<720x1x1x184xf32>
  %334 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %335 = "tosa.conv2d"(%332, %333, %334) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x184xf32>, tensor<720x1x1x184xf32>, tensor<720xf32>) -> tensor<1x1x1x720xf32>
  %336 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %337 = "tosa.add"(%335, %336) {} : (tensor<1x1x1x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x720xf32>
  %338 = "tosa.clamp"(%337) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x720xf32>) -> tensor<1x1x1x720xf32>
  %339 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %340 = "tosa.mul"(%338, %339) {shift = 0 : i8} : (tensor<1x1x1x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x720xf32>
  %341 = "tosa.mul"(%327, %340) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x720xf32>) -> tensor<1x7x7x720xf32>
  %342 = "tosa.const"() {value = dense<0.5> : tensor<120x1x1x720xf32>} : () -> tensor<120x1x1x720xf32>
  %343 = "tosa.const"() {value = dense<0.5> : tensor<120xf32>} : () -> tensor<120xf32>
  %344 = "tosa.conv2d"(%341, %342, %343) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x720xf32>, tensor<120x1x1x720xf32>, tensor<120xf32>) -> tensor<1x7x7x120xf32>
  %345 = "tosa.add"(%309, %344) {} : (tensor<1x7x7x120xf32>, tensor<1x7x7x120xf32>) -> tensor<1x7x7x120xf32>
  %346 = "tosa.const"() {value = dense<0.5> : tensor<720x1x1x120xf32>} : () -> tensor<720x1x1x120xf32>
  %347 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %348 = "tosa.conv2d"(%345, %346, %347) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x120xf32>, tensor<720x1x1x120xf32>, tensor<720xf32>) -> tensor<1x7x7x720xf32>
  %349 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %350 = "tosa.add"(%348, %349) {} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %351 = "tosa.clamp"(%350) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %352 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %353 = "tosa.mul"(%351, %352) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %354 = "tosa.mul"(%348, %353) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %355 = "tosa.const"() {value = dense<0.5> : tensor<5x5x720x1xf32>} : () -> tensor<5x5x720x1xf32>
  %356 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %357 = "tosa.depthwise_conv2d"(%354, %355, %356) {pad = array<i64: 2, 2, 2, 2>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x720xf32>, tensor<5x5x720x1xf32>, tensor<720xf32>) -> tensor<1x7x7x720xf32>
  %358 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %359 = "tosa.add"(%357, %358) {} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %360 = "tosa.clamp"(%359) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %361 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %362 = "tosa.mul"(%360, %361) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %363 = "tosa.mul"(%357, %362) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %364 = "tosa.avg_pool2d"(%363) {kernel = array<i64: 7, 7>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x7x7x720xf32>) -> tensor<1x1x1x720xf32>
  %365 = "tosa.const"() {value = dense<0.5> : tensor<184x1x1x720xf32>} : () -> tensor<184x1x1x720xf32>
  %366 = "tosa.const"() {value = dense<0.5> : tensor<184xf32>} : () -> tensor<184xf32>
  %367 = "tosa.conv2d"(%364, %365, %366) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x720xf32>, tensor<184x1x1x720xf32>, tensor<184xf32>) -> tensor<1x1x1x184xf32>
  %368 = "tosa.clamp"(%367) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x1x1x184xf32>) -> tensor<1x1x1x184xf32>
  %369 = "tosa.const"() {value = dense<0.5> : tensor<720x1x1x184xf32>} : () -> tensor<720x1x1x184xf32>
  %370 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %371 = "tosa.conv2d"(%368, %369, %370) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x184xf32>, tensor<720x1x1x184xf32>, tensor<720xf32>) -> tensor<1x1x1x720xf32>
  %372 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %373 = "tosa.add"(%371, %372) {} : (tensor<1x1x1x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x720xf32>
  %374 = "tosa.clamp"(%373) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x720xf32>) -> tensor<1x1x1x720xf32>
  %375 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %376 = "tosa.mul"(%374, %375) {shift = 0 : i8} : (tensor<1x1x1x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x720xf32>
  %377 = "tosa.mul"(%363, %376) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x720xf32>) -> tensor<1x7x7x720xf32>
  %378 = "tosa.const"() {value = dense<0.5> : tensor<120x1x1x720xf32>} : () -> tensor<120x1x1x720xf32>
  %379 = "tosa.const"() {value = dense<0.5> : tensor<120xf32>} : () -> tensor<120xf32>
  %380 = "tosa.conv2d"(%377, %378, %379) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x720xf32>, tensor<120x1x1x720xf32>, tensor<120xf32>) -> tensor<1x7x7x120xf32>
  %381 = "tosa.add"(%345, %380) {} : (tensor<1x7x7x120xf32>, tensor<1x7x7x120xf32>) -> tensor<1x7x7x120xf32>
  %382 = "tosa.const"() {value = dense<0.5> : tensor<720x1x1x120xf32>} : () -> tensor<720x1x1x120xf32>
  %383 = "tosa.const"() {value = dense<0.5> : tensor<720xf32>} : () -> tensor<720xf32>
  %384 = "tosa.conv2d"(%381, %382, %383) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x7x7x120xf32>, tensor<720x1x1x120xf32>, tensor<720xf32>) -> tensor<1x7x7x720xf32>
  %385 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %386 = "tosa.add"(%384, %385) {} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %387 = "tosa.clamp"(%386) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %388 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %389 = "tosa.mul"(%387, %388) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x1x1x1xf32>) -> tensor<1x7x7x720xf32>
  %390 = "tosa.mul"(%384, %389) {shift = 0 : i8} : (tensor<1x7x7x720xf32>, tensor<1x7x7x720xf32>) -> tensor<1x7x7x720xf32>
  %391 = "tosa.avg_pool2d"(%390) {kernel = array<i64: 7, 7>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x7x7x720xf32>) -> tensor<1x1x1x720xf32>
  %392 = "tosa.const"() {value = dense<0.5> : tensor<1280x1x1x720xf32>} : () -> tensor<1280x1x1x720xf32>
  %393 = "tosa.const"() {value = dense<0.5> : tensor<1280xf32>} : () -> tensor<1280xf32>
  %394 = "tosa.conv2d"(%391, %392, %393) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x720xf32>, tensor<1280x1x1x720xf32>, tensor<1280xf32>) -> tensor<1x1x1x1280xf32>
  %395 = "tosa.const"() {value = dense<3.0> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %396 = "tosa.add"(%394, %395) {} : (tensor<1x1x1x1280xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x1280xf32>
  %397 = "tosa.clamp"(%396) {min_int = 0, max_int = 6, min_fp = 0.0 : f32, max_fp = 6.0 : f32} : (tensor<1x1x1x1280xf32>) -> tensor<1x1x1x1280xf32>
  %398 = "tosa.const"() {value = dense<0.16666666666666666> : tensor<1x1x1x1xf32>} : () -> tensor<1x1x1x1xf32>
  %399 = "tosa.mul"(%397, %398) {shift = 0 : i8} : (tensor<1x1x1x1280xf32>, tensor<1x1x1x1xf32>) -> tensor<1x1x1x1280xf32>
  %400 = "tosa.mul"(%394, %399) {shift = 0 : i8} : (tensor<1x1x1x1280xf32>, tensor<1x1x1x1280xf32>) -> tensor<1x1x1x1280xf32>
  %401 = "tosa.const"() {value = dense<0.5> : tensor<1000x1x1x1280xf32>} : () -> tensor<1000x1x1x1280xf32>
  %402 = "tosa.const"() {value = dense<0.5> : tensor<1000xf32>} : () -> tensor<1000xf32>
  %403 = "tosa.conv2d"(%400, %401, %402) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x1x1x1280xf32>, tensor<1000x1x1x1280xf32>, tensor<1000xf32>) -> tensor<1x1x1x1000xf32>
  %404 = "tosa.reshape"(%403) {new_shape = array<i64: 1, 1000>} : (tensor<1x1x1x1000xf32>) -> tensor<1x1000xf32>
  %405 = "tosa.reduce_max"(%404) {axis = 1 : i32} : (tensor<1x1000xf32>) -> tensor<1x1xf32>
  %406 = "tosa.sub"(%404, %405) {} : (tensor<1x1000xf32>, tensor<1x1xf32>) -> tensor<1x1000xf32>
  %407 = "tosa.exp"(%406) {} : (tensor<1x1000xf32>) -> tensor<1x1000xf32>
  %408 = "tosa.reduce_sum"(%407) {axis = 1 : i32} : (tensor<1x1000xf32>) -> tensor<1x1xf32>
  %409 = "tosa.reciprocal"(%408) {} : (tensor<1x1xf32>) -> tensor<1x1xf32>
  %410 = "tosa.mul"(%407, %409) {shift = 0 : i8} : (tensor<1x1000xf32>, tensor<1x1xf32>) -> tensor<1x1000xf32>
  return %410 : tensor<1x1000xf32>
}
