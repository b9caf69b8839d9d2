// Splits and recombines the rows of a signal with loop steps of 2, 3 and 4.
float in[64][1024], even[64][1024], third[64][1024], out[64][1024];

void strided_copy(int rows) {
  for (int r = 0; r < rows; r++) {
    for (int i = 0; i < 1020; i += 2) even[r][i] = in[r][i] + in[r][i + 1];
    for (int i = 1; i < 1020; i += 3) third[r][i] = even[r][i - 1];
    for (int i = 0; i < 1020; i += 4) out[r][i] = even[r][i + 2] * third[r][i];
  }
}
