// Two stages of a Walsh-Hadamard transform.
float a[1024], b[1024];

void butterfly(int groups) {
  for (int g = 0; g < groups; g++)
    for (int k = 0; k < 8; k++) {
      b[16 * g + k] = a[16 * g + k] + a[16 * g + k + 8];
      b[16 * g + k + 8] = a[16 * g + k] - a[16 * g + k + 8];
    }
  for (int g = 0; g < 2 * groups; g++)
    for (int k = 0; k < 4; k++) {
      a[8 * g + k] = b[8 * g + k] + b[8 * g + k + 4];
      a[8 * g + k + 4] = b[8 * g + k] - b[8 * g + k + 4];
    }
}
