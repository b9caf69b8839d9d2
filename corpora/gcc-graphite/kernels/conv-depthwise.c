// A depthwise 5x5 convolution, channels last.
float image[32][32][48], weight[5][5][48], out[28][28][48];

void conv_depthwise(int channels) {
  for (int y = 0; y < 28; y++)
    for (int x = 0; x < 28; x++)
      for (int c = 0; c < channels; c++)
        for (int p = 0; p < 5; p++)
          for (int q = 0; q < 5; q++) out[y][x][c] += image[y + p][x + q][c] * weight[p][q][c];
}
