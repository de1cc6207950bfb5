#include <floatfann.h>
#include "contest.h"

static struct fann *net;

static void start(void) {
  net = fann_create_standard(3, INPUTS, HIDDEN, OUTPUTS);
  fann_set_training_algorithm(net, FANN_TRAIN_INCREMENTAL);
  fann_set_train_error_function(net, FANN_ERRORFUNC_LINEAR);
  fann_set_activation_function_hidden(net, FANN_SIGMOID);
  fann_set_activation_function_output(net, FANN_SIGMOID);
  fann_set_learning_rate(net, RATE);
}

static const float *run(float *input) { return fann_run(net, input); }

static void learn(float *input, float *target) { fann_train(net, input, target); }
