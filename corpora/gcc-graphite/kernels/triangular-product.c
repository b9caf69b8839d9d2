// The product of two lower triangular matrices.
double a[256][256], b[256][256], c[256][256];

void triangular_product(int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j <= i; j++)
      for (int k = j; k <= i; k++) c[i][j] += a[i][k] * b[k][j];
}
