// A transposed convolution with stride 3, whose windows overlap where they are written.
float in[256], weight[8], out[800];

void conv_transposed(int n, int taps) {
  for (int i = 0; i < n; i++)
    for (int k = 0; k < taps; k++) out[3 * i + k] += in[i] * weight[k];
}
