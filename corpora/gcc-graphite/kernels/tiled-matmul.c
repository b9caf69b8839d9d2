// A matrix product, tiled in the source by 32 and 16.
float a[256][256], b[256][256], c[256][256];

void tiled_matmul(int n) {
  for (int ii = 0; ii < 256; ii += 32)
    for (int jj = 0; jj < 256; jj += 16)
      for (int k = 0; k < n; k++)
        for (int i = ii; i < ii + 32; i++)
          for (int j = jj; j < jj + 16; j++) c[i][j] += a[i][k] * b[k][j];
}
