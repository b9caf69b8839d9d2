// Two one-dimensional convolutions, with dilations 2 and 4.
float signal[1100], hidden[1100], out[1024], first[16], second[16];

void conv_dilated(int n, int taps) {
  for (int i = 0; i < n; i++)
    for (int k = 0; k < taps; k++) hidden[i] += signal[i + 2 * k] * first[k];
  for (int i = 0; i < n; i++)
    for (int k = 0; k < taps; k++) out[i] += hidden[i + 4 * k] * second[k];
}
