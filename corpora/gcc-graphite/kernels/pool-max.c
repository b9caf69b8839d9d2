// Maximum pooling over 3x3 windows with stride 2.
int image[113][113], out[56][56];

void pool_max(int n) {
  for (int y = 0; y < n; y++)
    for (int x = 0; x < n; x++) {
      out[y][x] = 0;
      for (int p = 0; p < 3; p++)
        for (int q = 0; q < 3; q++) {
          int value = image[2 * y + p][2 * x + q];
          out[y][x] = value > out[y][x] ? value : out[y][x];
        }
    }
}
