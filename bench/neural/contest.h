/* The rules of contest.ts, for a contender in C. The compiler is given the sizes and RATE. */
#include <stdio.h>
#include <time.h>

static float inputs[SAMPLES][INPUTS], targets[SAMPLES][OUTPUTS];

static void start(void);
static const float *run(float *input);
static void learn(float *input, float *target);

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double loss(void) {
  double sum = 0;
  for (int sample = 0; sample < SAMPLES; sample++) {
    const float *outputs = run(inputs[sample]);
    for (int unit = 0; unit < OUTPUTS; unit++) {
      double error = targets[sample][unit] - outputs[unit];
      sum += error * error;
    }
  }
  return sum;
}

static double samples_per_second(double seconds) {
  double started = now();
  for (int passes = 1;; passes++) {
    for (int sample = 0; sample < SAMPLES; sample++) learn(inputs[sample], targets[sample]);
    double elapsed = now() - started;
    if (elapsed >= seconds) return passes * SAMPLES / elapsed;
  }
}

int main(void) {
  FILE *file = fopen("samples", "rb");
  if (!file || !fread(inputs, sizeof inputs, 1, file) || !fread(targets, sizeof targets, 1, file)) {
    perror("samples");
    return 1;
  }
  start();
  double before = loss();
  samples_per_second(0.7);
  double speed = samples_per_second(1);
  printf("{\"samplesPerSecond\":%g,\"lossBefore\":%g,\"lossAfter\":%g}\n", speed, before, loss());
  return 0;
}
