// A transposition, tiled in the source by 12 and 8, with indices rebuilt from tile and offset.
double in[480][480], out[480][480];

void tiled_transpose(int rows, int columns) {
  for (int r = 0; r < rows; r++)
    for (int c = 0; c < columns; c++)
      for (int i = 0; i < 12; i++)
        for (int j = 0; j < 8; j++) out[8 * c + j][12 * r + i] = in[12 * r + i][8 * c + j];
}
