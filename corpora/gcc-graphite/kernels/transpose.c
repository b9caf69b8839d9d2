// Transposes a square matrix in place.
float a[512][512];

void transpose(int n) {
  for (int i = 1; i < n; i++)
    for (int j = 0; j < i; j++) {
      float kept = a[i][j];
      a[i][j] = a[j][i];
      a[j][i] = kept;
    }
}
