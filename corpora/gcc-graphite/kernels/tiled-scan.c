// Running sums within blocks of 24, then a carry from block to block.
int sums[4800];

void tiled_scan(void) {
  for (int block = 0; block < 4800; block += 24)
    for (int i = block + 1; i < block + 24; i++) sums[i] += sums[i - 1];
  for (int block = 24; block < 4800; block += 24)
    for (int i = block; i < block + 24; i++) sums[i] += sums[block - 1];
}
