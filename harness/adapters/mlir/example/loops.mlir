// The first condition is never met, since both indices are even. The second is.
func.func @fill(%cells: memref<64xf32>, %value: f32) {
  affine.for %i = 0 to 64 step 4 {
    affine.for %j = 0 to 64 step 6 {
      affine.if affine_set<(i, j) : (i - j - 1 == 0)>(%i, %j) {
        affine.store %value, %cells[%i] : memref<64xf32>
      }
      affine.if affine_set<(i, j) : (i - j - 2 == 0)>(%i, %j) {
        affine.store %value, %cells[%j] : memref<64xf32>
      }
    }
  }
  return
}
