/* GSL with its accelerator. Arguments: file, method, shape, milliseconds, tolerance. See ../trial.ts for the file. */
#include <gsl/gsl_spline.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  return 1e3 * clock.tv_sec + 1e-6 * clock.tv_nsec;
}

static double *take(FILE *file, size_t count) {
  double *numbers = malloc(count * sizeof(double));
  if (!numbers || fread(numbers, sizeof(double), count, file) != count) exit(2);
  return numbers;
}

int main(int argc, char **argv) {
  FILE *file = argc == 6 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  const double *counts = take(file, 3);
  const size_t knots = counts[0], count = counts[2];
  const double *times = take(file, knots), *values = take(file, knots);
  const double *queries = take(file, count), *expected = take(file, count);
  const gsl_interp_type *type = strcmp(argv[2], "linear") ? gsl_interp_cspline : gsl_interp_linear;
  const int builds = !strcmp(argv[3], "build");
  double *out = malloc(count * sizeof(double)), largest = 0;
  for (size_t i = 0; i < count; i++) largest = fmax(largest, fabs(expected[i]));

  gsl_spline *spline = NULL;
  gsl_interp_accel *accelerator = gsl_interp_accel_alloc();
  const double end = now() + atof(argv[4]);
  for (int pass = 0; pass < 4 || now() < end; pass++) {
    const double start = now();
    if (builds || !spline) {
      gsl_spline_free(spline);
      spline = gsl_spline_alloc(type, knots);
      gsl_spline_init(spline, times, values, knots);
    }
    for (size_t i = 0; i < count; i++) out[i] = gsl_spline_eval(spline, queries[i], accelerator);
    if (pass > 0) {
      printf("%g\n", now() - start);
      continue;
    }
    for (size_t i = 0; i < count; i++) {
      if (fabs(out[i] - expected[i]) <= atof(argv[5]) * largest) continue;
      fprintf(stderr, "GSL gives %g for query %zu, and the textbook %g\n", out[i], i, expected[i]);
      return 1;
    }
  }
  return 0;
}
