// A separable box blur: rows, then columns.
float image[514][514], rows[514][512], out[512][512];

void stencil_blur(int height, int width) {
  for (int y = 0; y < height + 2; y++)
    for (int x = 0; x < width; x++) rows[y][x] = image[y][x] + image[y][x + 1] + image[y][x + 2];
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) out[y][x] = rows[y][x] + rows[y + 1][x] + rows[y + 2][x];
}
