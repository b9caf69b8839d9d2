// The product of two polynomials, then its coefficients in reverse.
long a[512], b[512], product[1024], reversed[1024];

void polynomial(int n, int m) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < m; j++) product[i + j] += a[i] * b[j];
  for (int k = 0; k < n + m - 1; k++) reversed[n + m - 2 - k] = product[k];
}
