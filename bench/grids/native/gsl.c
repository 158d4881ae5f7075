/* gsl_interp2d with its accelerators. Arguments: the file of numbers (see ../main.ts), that for results, milliseconds. */
#include <gsl/gsl_interp2d.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double *take(FILE *file, size_t count) {
  double *numbers = malloc(count * sizeof(double));
  if (!numbers || fread(numbers, sizeof(double), count, file) != count) exit(2);
  return numbers;
}

static double milliseconds(void) { return 1e3 * clock() / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
  FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  /* In GSL, x is the axis that runs fastest. */
  const double *header = take(file, 6);
  const size_t count = header[1], ny = header[4], nx = header[5];
  const double *y = take(file, ny), *x = take(file, nx);
  const double *atY = take(file, count), *atX = take(file, count), *values = take(file, nx * ny);
  double *out = malloc(count * sizeof(double)), best = INFINITY;

  gsl_interp2d *f = gsl_interp2d_alloc(header[3] ? gsl_interp2d_bicubic : gsl_interp2d_bilinear, nx, ny);
  gsl_interp2d_init(f, x, y, values, nx, ny);
  gsl_interp_accel *onX = gsl_interp_accel_alloc(), *onY = gsl_interp_accel_alloc();
  for (const double end = milliseconds() + 2 * atof(argv[3]); milliseconds() < end;) {
    const double start = milliseconds();
    for (size_t i = 0; i < count; i++) out[i] = gsl_interp2d_eval(f, x, y, values, atX[i], atY[i], onX, onY);
    best = fmin(best, milliseconds() - start);
  }
  printf("%g\n", best);
  FILE *results = fopen(argv[2], "wb");
  return !results || fwrite(out, sizeof(double), count, results) != count;
}
