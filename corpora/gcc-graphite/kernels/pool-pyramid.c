// Two levels of average pooling over 2x2 windows.
float fine[256][256], middle[128][128], coarse[64][64];

void pool_pyramid(int n) {
  for (int y = 0; y < 2 * n; y++)
    for (int x = 0; x < 2 * n; x++)
      middle[y][x] = 0.25f * (fine[2 * y][2 * x] + fine[2 * y][2 * x + 1] + fine[2 * y + 1][2 * x] +
                              fine[2 * y + 1][2 * x + 1]);
  for (int y = 0; y < n; y++)
    for (int x = 0; x < n; x++)
      coarse[y][x] = 0.25f * (middle[2 * y][2 * x] + middle[2 * y][2 * x + 1] +
                              middle[2 * y + 1][2 * x] + middle[2 * y + 1][2 * x + 1]);
}
