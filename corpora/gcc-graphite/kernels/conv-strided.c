// A 3x3 convolution with stride 2.
float image[130][130], weight[3][3], out[64][64];

void conv_strided(int height, int width) {
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      for (int p = 0; p < 3; p++)
        for (int q = 0; q < 3; q++) out[y][x] += image[2 * y + p][2 * x + q] * weight[p][q];
}
