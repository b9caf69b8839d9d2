// Packed RGB pixels in a flat array, mixed with the row above.
unsigned char pixels[480 * 1920];

void flat_pixels(long height, long width) {
  for (long y = 1; y < height; y++)
    for (long x = 0; x < width; x++)
      for (long c = 0; c < 3; c++)
        pixels[1920 * y + 3 * x + c] += pixels[1920 * (y - 1) + 3 * x + c];
}
