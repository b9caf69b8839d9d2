// A summed-area table with unsigned indices, which wrap around.
unsigned table[512][512];

void unsigned_sums(unsigned height, unsigned width) {
  for (unsigned y = 1; y < height; y++)
    for (unsigned x = 1; x < width; x++)
      table[y][x] += table[y - 1][x] + table[y][x - 1] - table[y - 1][x - 1];
}
