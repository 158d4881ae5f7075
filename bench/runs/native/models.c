/* The equations of problems.ts, as compiled models for deSolve. */
#include <R_ext/Rdynload.h>
#include <math.h>
#include <stddef.h>

static double weather[3];
#define AIR ((weather[0] + weather[1]) / 2)
#define RAIN weather[2]
#define MODEL(name) void name(int *n, double *t, double *y, double *rates, double *out, int *ip)

void use_weather(void (*attach)(int *, double *)) {
  int count = 3;
  attach(&count, weather);
}

MODEL(pond) {
  rates[0] = 0.2 * (AIR - y[0]);
  rates[1] = RAIN - 0.1 * y[1];
}

MODEL(robertson) {
  rates[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
  rates[2] = 3e7 * y[1] * y[1];
  rates[1] = -rates[0] - rates[2];
}

MODEL(hires) {
  rates[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
  rates[1] = 1.71 * y[0] - 8.75 * y[1];
  rates[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
  rates[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
  rates[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
  rates[5] = -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
  rates[6] = 280 * y[5] * y[7] - 1.81 * y[6];
  rates[7] = -rates[6];
}

MODEL(van_der_pol) {
  rates[0] = y[1];
  rates[1] = 1000 * (1 - y[0] * y[0]) * y[1] - y[0];
}

MODEL(ozone) {
  double sun = sin(M_PI / 16 * (fmod(*t / 3600, 24) - 4));
  double split = (sun > 0 ? 1e-5 * exp(7 * pow(sun, 0.2)) : 1e-40) * y[2];
  double joined = 1e5 * y[0], oxidised = 1e-16 * y[1] * y[3];
  rates[0] = split - joined;
  rates[1] = split - oxidised + 1e6;
  rates[2] = oxidised - split;
  rates[3] = joined - oxidised;
}

MODEL(column) {
  int layers = *n;
  double exchange = 0.05 * layers * layers / 4;
  double inflow = 2 * exchange * (AIR - y[0]);
  for (int j = 0; j < layers; j++) {
    double outflow = j + 1 < layers ? exchange * (y[j] - y[j + 1]) : 0;
    rates[j] = inflow - outflow;
    inflow = outflow;
  }
}

/* The first `count` states at an earlier time. Before the run, `earlier` keeps what it holds. */
static void past(double time, int count, double *earlier) {
  static void (*lagvalue)(double, int *, int, double *) = NULL;
  static int indices[] = {0, 1};
  if (!lagvalue) lagvalue = (void (*)(double, int *, int, double *))R_GetCCallable("deSolve", "lagvalue");
  if (time > 0) lagvalue(time, indices, count, earlier);
}

MODEL(mackey_glass) {
  double earlier = 1.2;
  past(*t - 17, 1, &earlier);
  double square = earlier * earlier, fourth = square * square;
  rates[0] = 0.2 * earlier / (1 + fourth * fourth * square) - 0.1 * y[0];
}

MODEL(incubation) {
  double earlier[] = {0.999, 0.001};
  past(*t - 5, 2, earlier);
  rates[0] = 0.01 * y[2] - 0.5 * y[0] * y[1];
  rates[1] = 0.5 * earlier[0] * earlier[1] - 0.2 * y[1];
  rates[2] = 0.2 * y[1] - 0.01 * y[2];
}
