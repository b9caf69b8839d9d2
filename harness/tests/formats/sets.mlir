// affine_set<(d0) : (d0 >= 0)> in a comment is no case.
#band = affine_set<(i, j)[n] : (i - j * 2 >= 0, n - i - 1 >= 0, j mod 3 == 2)>
#none = affine_set<(d0) : (d0 floordiv 4 == 1,
                           d0 ceildiv 4 >= 3)>
func.func @f(%i : index) {
  affine.if affine_set<(d0) : (-d0 mod 3 == 1, d0 >= 0, d0 <= 1)>(%i) {}
  return
}
