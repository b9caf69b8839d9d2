// The wave equation in one dimension, with every time step kept.
double u[128][1024];

void stencil_wave(int steps, int n) {
  for (int t = 2; t < steps; t++)
    for (int i = 1; i < n - 1; i++)
      u[t][i] = 2 * u[t - 1][i] - u[t - 2][i] + 0.1 * (u[t - 1][i - 1] + u[t - 1][i + 1]);
}
