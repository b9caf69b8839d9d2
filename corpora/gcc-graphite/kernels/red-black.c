// Red-black relaxation of the even rows: each sweep steps by 2.
double grid[256][256];

void red_black(void) {
  for (int i = 2; i < 254; i += 2)
    for (int j = 2; j < 254; j += 2) grid[i][j] = 0.5 * (grid[i][j - 1] + grid[i - 1][j]);
  for (int i = 2; i < 254; i += 2)
    for (int j = 1; j < 254; j += 2) grid[i][j] = 0.5 * (grid[i][j - 1] + grid[i][j + 1]);
}
