// Forward substitution for several right-hand sides.
double lower[256][256], x[256][64];

void triangular_solve(int n, int sides) {
  for (int i = 1; i < n; i++)
    for (int j = 0; j < i; j++)
      for (int s = 0; s < sides; s++) x[i][s] -= lower[i][j] * x[j][s];
}
