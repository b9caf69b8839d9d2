// A banded matrix, stored by diagonals, times a vector.
double band[1024][17], x[1040], y[1024];

void banded(int n, int width) {
  for (int i = 0; i < n; i++)
    for (int j = i; j <= i + width; j++) y[i] += band[i][j - i] * x[j];
}
