// Written by scripts/tosa_models.py.
func.func @main(%input: tensor<1x227x227x3xf32>) -> tensor<1x1000xf32> {
  %0 = "tosa.const"() {value = dense<0.5> : tensor<96x7x7x3xf32>} : () -> tensor<96x7x7x3xf32>
  %1 = "tosa.const"() {value = dense<0.5> : tensor<96xf32>} : () -> tensor<96xf32>
  %2 = "tosa.conv2d"(%input, %0, %1) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 2, 2>, dilation = array<i64: 1, 1>} : (tensor<1x227x227x3xf32>, tensor<96x7x7x3xf32>, tensor<96xf32>) -> tensor<1x111x111x96xf32>
  %3 = "tosa.clamp"(%2) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x111x111x96xf32>) -> tensor<1x111x111x96xf32>
  %4 = "tosa.max_pool2d"(%3) {kernel = array<i64: 3, 3>, stride = array<i64: 2, 2>, pad = array<i64: 0, 0, 0, 0>} : (tensor<1x111x111x96xf32>) -> tensor<1x55x55x96xf32>
  %5 = "tosa.const"() {value = dense<0.5> : tensor<16x1x1x96xf32>} : () -> tensor<16x1x1x96xf32>
  %6 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %7 = "tosa.conv2d"(%4, %5, %6) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x96xf32>, tensor<16x1x1x96xf32>, tensor<16xf32>) -> tensor<1x55x55x16xf32>
  %8 = "tosa.clamp"(%7) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x16xf32>) -> tensor<1x55x55x16xf32>
  %9 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x16xf32>} : () -> tensor<64x1x1x16xf32>
  %10 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %11 = "tosa.conv2d"(%8, %9, %10) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x16xf32>, tensor<64x1x1x16xf32>, tensor<64xf32>) -> tensor<1x55x55x64xf32>
  %12 = "tosa.clamp"(%11) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x64xf32>) -> tensor<1x55x55x64xf32>
  %13 = "tosa.const"() {value = dense<0.5> : tensor<64x3x3x16xf32>} : () -> tensor<64x3x3x16xf32>
  %14 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %15 = "tosa.conv2d"(%8, %13, %14) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x16xf32>, tensor<64x3x3x16xf32>, tensor<64xf32>) -> tensor<1x55x55x64xf32>
  %16 = "tosa.clamp"(%15) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x64xf32>) -> tensor<1x55x55x64xf32>
  %17 = "tosa.concat"(%12, %16) {axis = 3 : i32} : (tensor<1x55x55x64xf32>, tensor<1x55x55x64xf32>) -> tensor<1x55x55x128xf32>
  %18 = "tosa.const"() {value = dense<0.5> : tensor<16x1x1x128xf32>} : () -> tensor<16x1x1x128xf32>
  %19 = "tosa.const"() {value = dense<0.5> : tensor<16xf32>} : () -> tensor<16xf32>
  %20 = "tosa.conv2d"(%17, %18, %19) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x128xf32>, tensor<16x1x1x128xf32>, tensor<16xf32>) -> tensor<1x55x55x16xf32>
  %21 = "tosa.clamp"(%20) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x16xf32>) -> tensor<1x55x55x16xf32>
  %22 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x16xf32>} : () -> tensor<64x1x1x16xf32>
  %23 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %24 = "tosa.conv2d"(%21, %22, %23) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x16xf32>, tensor<64x1x1x16xf32>, tensor<64xf32>) -> tensor<1x55x55x64xf32>
  %25 = "tosa.clamp"(%24) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x64xf32>) -> tensor<1x55x55x64xf32>
  %26 = "tosa.const"() {value = dense<0.5> : tensor<64x3x3x16xf32>} : () -> tensor<64x3x3x16xf32>
  %27 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %28 = "tosa.conv2d"(%21, %26, %27) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x16xf32>, tensor<64x3x3x16xf32>, tensor<64xf32>) -> tensor<1x55x55x64xf32>
  %29 = "tosa.clamp"(%28) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x64xf32>) -> tensor<1x55x55x64xf32>
  %30 = "tosa.concat"(%25, %29) {axis = 3 : i32} : (tensor<1x55x55x64xf32>, tensor<1x55x55x64xf32>) -> tensor<1x55x55x128xf32>
  %31 = "tosa.const"() {value = dense<0.5> : tensor<32x1x1x128xf32>} : () -> tensor<32x1x1x128xf32>
  %32 = "tosa.const"() {value = dense<0.5> : tensor<32xf32>} : () -> tensor<32xf32>
  %33 = "tosa.conv2d"(%30, %31, %32) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x128xf32>, tensor<32x1x1x128xf32>, tensor<32xf32>) -> tensor<1x55x55x32xf32>
  %34 = "tosa.clamp"(%33) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x32xf32>) -> tensor<1x55x55x32xf32>
  %35 = "tosa.const"() {value = dense<0.5> : tensor<128x1x1x32xf32>} : () -> tensor<128x1x1x32xf32>
  %36 = "tosa.const"() {value = dense<0.5> : tensor<128xf32>} : () -> tensor<128xf32>
  %37 = "tosa.conv2d"(%34, %35, %36) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x32xf32>, tensor<128x1x1x32xf32>, tensor<128xf32>) -> tensor<1x55x55x128xf32>
  %38 = "tosa.clamp"(%37) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x128xf32>) -> tensor<1x55x55x128xf32>
  %39 = "tosa.const"() {value = dense<0.5> : tensor<128x3x3x32xf32>} : () -> tensor<128x3x3x32xf32>
  %40 = "tosa.const"() {value = dense<0.5> : tensor<128xf32>} : () -> tensor<128xf32>
  %41 = "tosa.conv2d"(%34, %39, %40) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x55x55x32xf32>, tensor<128x3x3x32xf32>, tensor<128xf32>) -> tensor<1x55x55x128xf32>
  %42 = "tosa.clamp"(%41) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x55x55x128xf32>) -> tensor<1x55x55x128xf32>
  %43 = "tosa.concat"(%38, %42) {axis = 3 : i32} : (tensor<1x55x55x128xf32>, tensor<1x55x55x128xf32>) -> tensor<1x55x55x256xf32>
  %44 = "tosa.max_pool2d"(%43) {kernel = array<i64: 3, 3>, stride = array<i64: 2, 2>, pad = array<i64: 0, 0, 0, 0>} : (tensor<1x55x55x256xf32>) -> tensor<1x27x27x256xf32>
  %45 = "tosa.const"() {value = dense<0.5> : tensor<32x1x1x256xf32>} : () -> tensor<32x1x1x256xf32>
  %46 = "tosa.const"() {value = dense<0.5> : tensor<32xf32>} : () -> tensor<32xf32>
  %47 = "tosa.conv2d"(%44, %45, %46) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x256xf32>, tensor<32x1x1x256xf32>, tensor<32xf32>) -> tensor<1x27x27x32xf32>
  %48 = "tosa.clamp"(%47) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x32xf32>) -> tensor<1x27x27x32xf32>
  %49 = "tosa.const"() {value = dense<0.5> : tensor<128x1x1x32xf32>} : () -> tensor<128x1x1x32xf32>
  %50 = "tosa.const"() {value = dense<0.5> : tensor<128xf32>} : () -> tensor<128xf32>
  %51 = "tosa.conv2d"(%48, %49, %50) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x32xf32>, tensor<128x1x1x32xf32>, tensor<128xf32>) -> tensor<1x27x27x128xf32>
  %52 = "tosa.clamp"(%51) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x128xf32>) -> tensor<1x27x27x128xf32>
  %53 = "tosa.const"() {value = dense<0.5> : tensor<128x3x3x32xf32>} : () -> tensor<128x3x3x32xf32>
  %54 = "tosa.const"() {value = dense<0.5> : tensor<128xf32>} : () -> tensor<128xf32>
  %55 = "tosa.conv2d"(%48, %53, %54) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x32xf32>, tensor<128x3x3x32xf32>, tensor<128xf32>) -> tensor<1x27x27x128xf32>
  %56 = "tosa.clamp"(%55) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x128xf32>) -> tensor<1x27x27x128xf32>
  %57 = "tosa.concat"(%52, %56) {axis = 3 : i32} : (tensor<1x27x27x128xf32>, tensor<1x27x27x128xf32>) -> tensor<1x27x27x256xf32>
  %58 = "tosa.const"() {value = dense<0.5> : tensor<48x1x1x256xf32>} : () -> tensor<48x1x1x256xf32>
  %59 = "tosa.const"() {value = dense<0.5> : tensor<48xf32>} : () -> tensor<48xf32>
  %60 = "tosa.conv2d"(%57, %58, %59) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x256xf32>, tensor<48x1x1x256xf32>, tensor<48xf32>) -> tensor<1x27x27x48xf32>
  %61 = "tosa.clamp"(%60) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x48xf32>) -> tensor<1x27x27x48xf32>
  %62 = "tosa.const"() {value = dense<0.5> : tensor<192x1x1x48xf32>} : () -> tensor<192x1x1x48xf32>
  %63 = "tosa.const"() {value = dense<0.5> : tensor<192xf32>} : () -> tensor<192xf32>
  %64 = "tosa.conv2d"(%61, %62, %63) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x48xf32>, tensor<192x1x1x48xf32>, tensor<192xf32>) -> tensor<1x27x27x192xf32>
  %65 = "tosa.clamp"(%64) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x192xf32>) -> tensor<1x27x27x192xf32>
  %66 = "tosa.const"() {value = dense<0.5> : tensor<192x3x3x48xf32>} : () -> tensor<192x3x3x48xf32>
  %67 = "tosa.const"() {value = dense<0.5> : tensor<192xf32>} : () -> tensor<192xf32>
  %68 = "tosa.conv2d"(%61, %66, %67) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x48xf32>, tensor<192x3x3x48xf32>, tensor<192xf32>) -> tensor<1x27x27x192xf32>
  %69 = "tosa.clamp"(%68) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x192xf32>) -> tensor<1x27x27x192xf32>
  %70 = "tosa.concat"(%65, %69) {axis = 3 : i32} : (tensor<1x27x27x192xf32>, tensor<1x27x27x192xf32>) -> tensor<1x27x27x384xf32>
  %71 = "tosa.const"() {value = dense<0.5> : tensor<48x1x1x384xf32>} : () -> tensor<48x1x1x384xf32>
  %72 = "tosa.const"() {value = dense<0.5> : tensor<48xf32>} : () -> tensor<48xf32>
  %73 = "tosa.conv2d"(%70, %71, %72) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x384xf32>, tensor<48x1x1x384xf32>, tensor<48xf32>) -> tensor<1x27x27x48xf32>
  %74 = "tosa.clamp"(%73) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x48xf32>) -> tensor<1x27x27x48xf32>
  %75 = "tosa.const"() {value = dense<0.5> : tensor<192x1x1x48xf32>} : () -> tensor<192x1x1x48xf32>
  %76 = "tosa.const"() {value = dense<0.5> : tensor<192xf32>} : () -> tensor<192xf32>
  %77 = "tosa.conv2d"(%74, %75, %76) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x48xf32>, tensor<192x1x1x48xf32>, tensor<192xf32>) -> tensor<1x27x27x192xf32>
  %78 = "tosa.clamp"(%77) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x192xf32>) -> tensor<1x27x27x192xf32>
  %79 = "tosa.const"() {value = dense<0.5> : tensor<192x3x3x48xf32>} : () -> tensor<192x3x3x48xf32>
  %80 = "tosa.const"() {value = dense<0.5> : tensor<192xf32>} : () -> tensor<192xf32>
  %81 = "tosa.conv2d"(%74, %79, %80) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x48xf32>, tensor<192x3x3x48xf32>, tensor<192xf32>) -> tensor<1x27x27x192xf32>
  %82 = "tosa.clamp"(%81) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x192xf32>) -> tensor<1x27x27x192xf32>
  %83 = "tosa.concat"(%78, %82) {axis = 3 : i32} : (tensor<1x27x27x192xf32>, tensor<1x27x27x192xf32>) -> tensor<1x27x27x384xf32>
  %84 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x384xf32>} : () -> tensor<64x1x1x384xf32>
  %85 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %86 = "tosa.conv2d"(%83, %84, %85) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x384xf32>, tensor<64x1x1x384xf32>, tensor<64xf32>) -> tensor<1x27x27x64xf32>
  %87 = "tosa.clamp"(%86) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x64xf32>) -> tensor<1x27x27x64xf32>
  %88 = "tosa.const"() {value = dense<0.5> : tensor<256x1x1x64xf32>} : () -> tensor<256x1x1x64xf32>
  %89 = "tosa.const"() {value = dense<0.5> : tensor<256xf32>} : () -> tensor<256xf32>
  %90 = "tosa.conv2d"(%87, %88, %89) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x64xf32>, tensor<256x1x1x64xf32>, tensor<256xf32>) -> tensor<1x27x27x256xf32>
  %91 = "tosa.clamp"(%90) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x256xf32>) -> tensor<1x27x27x256xf32>
  %92 = "tosa.const"() {value = dense<0.5> : tensor<256x3x3x64xf32>} : () -> tensor<256x3x3x64xf32>
  %93 = "tosa.const"() {value = dense<0.5> : tensor<256xf32>} : () -> tensor<256xf32>
  %94 = "tosa.conv2d"(%87, %92, %93) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x27x27x64xf32>, tensor<256x3x3x64xf32>, tensor<256xf32>) -> tensor<1x27x27x256xf32>
  %95 = "tosa.clamp"(%94) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x27x27x256xf32>) -> tensor<1x27x27x256xf32>
  %96 = "tosa.concat"(%91, %95) {axis = 3 : i32} : (tensor<1x27x27x256xf32>, tensor<1x27x27x256xf32>) -> tensor<1x27x27x512xf32>
  %97 = "tosa.max_pool2d"(%96) {kernel = array<i64: 3, 3>, stride = array<i64: 2, 2>, pad = array<i64: 0, 0, 0, 0>} : (tensor<1x27x27x512xf32>) -> tensor<1x13x13x512xf32>
  %98 = "tosa.const"() {value = dense<0.5> : tensor<64x1x1x512xf32>} : () -> tensor<64x1x1x512xf32>
  %99 = "tosa.const"() {value = dense<0.5> : tensor<64xf32>} : () -> tensor<64xf32>
  %100 = "tosa.conv2d"(%97, %98, %99) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x13x13x512xf32>, tensor<64x1x1x512xf32>, tensor<64xf32>) -> tensor<1x13x13x64xf32>
  %101 = "tosa.clamp"(%100) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x13x13x64xf32>) -> tensor<1x13x13x64xf32>
  %102 = "tosa.const"() {value = dense<0.5> : tensor<256x1x1x64xf32>} : () -> tensor<256x1x1x64xf32>
  %103 = "tosa.const"() {value = dense<0.5> : tensor<256xf32>} : () -> tensor<256xf32>
  %104 = "tosa.conv2d"(%101, %102, %103) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x13x13x64xf32>, tensor<256x1x1x64xf32>, tensor<256xf32>) -> tensor<1x13x13x256xf32>
  %105 = "tosa.clamp"(%104) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x13x13x256xf32>) -> tensor<1x13x13x256xf32>
  %106 = "tosa.const"() {value = dense<0.5> : tensor<256x3x3x64xf32>} : () -> tensor<256x3x3x64xf32>
  %107 = "tosa.const"() {value = dense<0.5> : tensor<256xf32>} : () -> tensor<256xf32>
  %108 = "tosa.conv2d"(%101, %106, %107) {pad = array<i64: 1, 1, 1, 1>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x13x13x64xf32>, tensor<256x3x3x64xf32>, tensor<256xf32>) -> tensor<1x13x13x256xf32>
  %109 = "tosa.clamp"(%108) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x13x13x256xf32>) -> tensor<1x13x13x256xf32>
  %110 = "tosa.concat"(%105, %109) {axis = 3 : i32} : (tensor<1x13x13x256xf32>, tensor<1x13x13x256xf32>) -> tensor<1x13x13x512xf32>
  %111 = "tosa.const"() {value = dense<0.5> : tensor<1000x1x1x512xf32>} : () -> tensor<1000x1x1x512xf32>
  %112 = "tosa.const"() {value = dense<0.5> : tensor<1000xf32>} : () -> tensor<1000xf32>
  %113 = "tosa.conv2d"(%110, %111, %112) {pad = array<i64: 0, 0, 0, 0>, stride = array<i64: 1, 1>, dilation = array<i64: 1, 1>} : (tensor<1x13x13x512xf32>, tensor<1000x1x1x512xf32>, tensor<1000xf32>) -> tensor<1x13x13x1000xf32>
  %114 = "tosa.clamp"(%113) {min_int = 0, max_int = 2147483647, min_fp = 0.0 : f32, max_fp = 2147483647.0 : f32} : (tensor<1x13x13x1000xf32>) -> tensor<1x13x13x1000xf32>
  %115 = "tosa.avg_pool2d"(%114) {kernel = array<i64: 13, 13>, stride = array<i64: 1, 1>, pad = array<i64: 0, 0, 0, 0>, acc_type = f32} : (tensor<1x13x13x1000xf32>) -> tensor<1x1x1x1000xf32>
  %116 = "tosa.reshape"(%115) {new_shape = array<i64: 1, 1000>} : (tensor<1x1x1x1000xf32>) -> tensor<1x1000xf32>
  %117 = "tosa.reduce_max"(%116) {axis = 1 : i32} : (tensor<1x1000xf32>) -> tensor<1x1xf32>
  %118 = "tosa.sub"(%116, %117) {} : (tensor<1x1000xf32>, tensor<1x1xf32>) -> tensor<1x1000xf32>
  %119 = "tosa.exp"(%118) {} : (tensor<1x1000xf32>) -> tensor<1x1000xf32>
  %120 = "tosa.reduce_sum"(%119) {axis = 1 : i32} : (tensor<1x1000xf32>) -> tensor<1x1xf32>
  %121 = "tosa.reciprocal"(%120) {} : (tensor<1x1xf32>) -> tensor<1x1xf32>
  %122 = "tosa.mul"(%119, %121) {shift = 0 : i8} : (tensor<1x1000xf32>, tensor<1x1xf32>) -> tensor<1x1000xf32>
  return %122 : tensor<1x1000xf32>
}
