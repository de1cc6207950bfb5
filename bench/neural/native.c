/* The limit: the same fused algorithm, with sizes known to the compiler and its widest vectors. */
#include <math.h>
#include <stdlib.h>
#include "contest.h"

#define ALIGNED __attribute__((aligned(64)))

static float lower[HIDDEN][INPUTS] ALIGNED, upper[OUTPUTS][HIDDEN] ALIGNED;
static float lower_biases[HIDDEN] ALIGNED, upper_biases[OUTPUTS] ALIGNED;
static float hidden[HIDDEN] ALIGNED, outputs[OUTPUTS] ALIGNED;

static float starting_weight(int fan_in) { return (2 * drand48() - 1) / sqrt(fan_in); }

static void start(void) {
  for (int unit = 0; unit < HIDDEN; unit++) {
    for (int from = 0; from < INPUTS; from++) lower[unit][from] = starting_weight(INPUTS);
    for (int to = 0; to < OUTPUTS; to++) upper[to][unit] = starting_weight(HIDDEN);
  }
}

/* Four units at a time, so that four sums are under way and each input is loaded once. */
static inline void forward(int units, int width, const float weights[units][width],
                           const float *restrict biases, const float *restrict in,
                           float *restrict out) {
  int unit = 0;
  for (; unit + 4 <= units; unit += 4) {
    float a = 0, b = 0, c = 0, d = 0;
    for (int from = 0; from < width; from++) {
      a += weights[unit][from] * in[from];
      b += weights[unit + 1][from] * in[from];
      c += weights[unit + 2][from] * in[from];
      d += weights[unit + 3][from] * in[from];
    }
    out[unit] = a, out[unit + 1] = b, out[unit + 2] = c, out[unit + 3] = d;
  }
  for (; unit < units; unit++) {
    float sum = 0;
    for (int from = 0; from < width; from++) sum += weights[unit][from] * in[from];
    out[unit] = sum;
  }
  for (unit = 0; unit < units; unit++) out[unit] = 1 / (1 + expf(-out[unit] - biases[unit]));
}

static const float *run(float *input) {
  forward(HIDDEN, INPUTS, lower, lower_biases, input, hidden);
  forward(OUTPUTS, HIDDEN, upper, upper_biases, hidden, outputs);
  return outputs;
}

static void learn(float *restrict input, float *target) {
  float errors[HIDDEN] ALIGNED = {0};
  run(input);
  for (int unit = OUTPUTS - 1; unit >= 0; unit--) {
    float delta = (target[unit] - outputs[unit]) * outputs[unit] * (1 - outputs[unit]);
    upper_biases[unit] += RATE * delta;
    for (int from = 0; from < HIDDEN; from++) {
      errors[from] += upper[unit][from] * delta;
      upper[unit][from] += RATE * delta * hidden[from];
    }
  }
  for (int unit = HIDDEN - 1; unit >= 0; unit--) {
    float step = RATE * errors[unit] * hidden[unit] * (1 - hidden[unit]);
    lower_biases[unit] += step;
    for (int from = 0; from < INPUTS; from++) lower[unit][from] += step * input[from];
  }
}
