// The inner loops of back-propagation, in AssemblyScript; ../kernel.ts describes each export.
//
// Weights lie input by input: one line of `stride` bytes holds all the weights that leave one
// input. An input of zero then costs nothing, and a line's error is summed while it is updated.
// Four lines go through a loop together, so that the vector they share is loaded once.

const FLOAT: usize = 4;
const VECTOR: usize = 16;

/** Writes the positions of the inputs that are not zero to `active`, and returns its end. */
function listActive(inputs: usize, count: usize, active: usize): usize {
  let end = active;
  for (let input: usize = 0; input < count; input++) {
    store<usize>(end, input);
    end += usize(load<f32>(inputs + input * FLOAT) !== 0) * 4;
  }
  return end;
}

function addProduct(sum: v128, left: v128, right: v128): v128 {
  return f32x4.add(sum, f32x4.mul(left, right));
}

function total(lanes: v128): f32 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return low + (f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3));
}

function scaled(inputs: usize, input: usize, factor: f32): v128 {
  return f32x4.splat(load<f32>(inputs + input * FLOAT) * factor);
}

export function multiply(
  weights: usize,
  stride: usize,
  inputs: usize,
  count: usize,
  sums: usize,
  active: usize,
): void {
  for (let at: usize = 0; at < stride; at += VECTOR) v128.store(sums + at, f32x4.splat(0));
  const end = listActive(inputs, count, active);
  let next = active;
  for (; next + 16 <= end; next += 16) {
    const line0 = weights + load<usize>(next) * stride;
    const line1 = weights + load<usize>(next, 4) * stride;
    const line2 = weights + load<usize>(next, 8) * stride;
    const line3 = weights + load<usize>(next, 12) * stride;
    const input0 = scaled(inputs, load<usize>(next), 1);
    const input1 = scaled(inputs, load<usize>(next, 4), 1);
    const input2 = scaled(inputs, load<usize>(next, 8), 1);
    const input3 = scaled(inputs, load<usize>(next, 12), 1);
    for (let at: usize = 0; at < stride; at += VECTOR) {
      let sum = v128.load(sums + at);
      sum = addProduct(sum, input0, v128.load(line0 + at));
      sum = addProduct(sum, input1, v128.load(line1 + at));
      sum = addProduct(sum, input2, v128.load(line2 + at));
      sum = addProduct(sum, input3, v128.load(line3 + at));
      v128.store(sums + at, sum);
    }
  }
  for (; next < end; next += 4) {
    const line = weights + load<usize>(next) * stride;
    addScaled(sums, line, stride, scaled(inputs, load<usize>(next), 1));
  }
}

function addScaled(target: usize, source: usize, bytes: usize, factor: v128): void {
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    v128.store(target + at, addProduct(v128.load(target + at), factor, v128.load(source + at)));
  }
}

// This and `backward` start from the last line, which `multiply` has left in the cache.
export function update(
  weights: usize,
  stride: usize,
  inputs: usize,
  count: usize,
  deltas: usize,
  rate: f32,
  active: usize,
): void {
  let next = listActive(inputs, count, active);
  while (next >= active + 16) {
    next -= 16;
    const line0 = weights + load<usize>(next) * stride;
    const line1 = weights + load<usize>(next, 4) * stride;
    const line2 = weights + load<usize>(next, 8) * stride;
    const line3 = weights + load<usize>(next, 12) * stride;
    const step0 = scaled(inputs, load<usize>(next), rate);
    const step1 = scaled(inputs, load<usize>(next, 4), rate);
    const step2 = scaled(inputs, load<usize>(next, 8), rate);
    const step3 = scaled(inputs, load<usize>(next, 12), rate);
    for (let at: usize = 0; at < stride; at += VECTOR) {
      const delta = v128.load(deltas + at);
      const old0 = v128.load(line0 + at);
      const old1 = v128.load(line1 + at);
      const old2 = v128.load(line2 + at);
      const old3 = v128.load(line3 + at);
      v128.store(line0 + at, addProduct(old0, step0, delta));
      v128.store(line1 + at, addProduct(old1, step1, delta));
      v128.store(line2 + at, addProduct(old2, step2, delta));
      v128.store(line3 + at, addProduct(old3, step3, delta));
    }
  }
  while (next > active) {
    next -= 4;
    const line = weights + load<usize>(next) * stride;
    addScaled(line, deltas, stride, scaled(inputs, load<usize>(next), rate));
  }
}

export function backward(
  weights: usize,
  stride: usize,
  inputs: usize,
  count: usize,
  deltas: usize,
  rate: f32,
  errors: usize,
): void {
  let input = (count + 3) & ~3;
  while (input > 0) {
    input -= 4;
    const line0 = weights + input * stride;
    const line1 = line0 + stride;
    const line2 = line1 + stride;
    const line3 = line2 + stride;
    const step0 = scaled(inputs, input, rate);
    const step1 = scaled(inputs, input + 1, rate);
    const step2 = scaled(inputs, input + 2, rate);
    const step3 = scaled(inputs, input + 3, rate);
    let error0 = f32x4.splat(0);
    let error1 = error0;
    let error2 = error0;
    let error3 = error0;
    for (let at: usize = 0; at < stride; at += VECTOR) {
      const delta = v128.load(deltas + at);
      const old0 = v128.load(line0 + at);
      const old1 = v128.load(line1 + at);
      const old2 = v128.load(line2 + at);
      const old3 = v128.load(line3 + at);
      error0 = addProduct(error0, old0, delta);
      error1 = addProduct(error1, old1, delta);
      error2 = addProduct(error2, old2, delta);
      error3 = addProduct(error3, old3, delta);
      v128.store(line0 + at, addProduct(old0, step0, delta));
      v128.store(line1 + at, addProduct(old1, step1, delta));
      v128.store(line2 + at, addProduct(old2, step2, delta));
      v128.store(line3 + at, addProduct(old3, step3, delta));
    }
    store<f32>(errors + input * FLOAT, total(error0));
    store<f32>(errors + input * FLOAT, total(error1), 4);
    store<f32>(errors + input * FLOAT, total(error2), 8);
    store<f32>(errors + input * FLOAT, total(error3), 12);
  }
}

/** e^x as 2^n · e^r with |r| at most ln 2 / 2. The library's version needs a table in memory. */
function exponential(x: v128): v128 {
  const twos = f32x4.nearest(f32x4.mul(x, f32x4.splat(Mathf.LOG2E)));
  const rest = addProduct(x, twos, f32x4.splat(-Mathf.LN2));
  let series = addProduct(f32x4.splat(1.0 / 120), rest, f32x4.splat(1.0 / 720));
  series = addProduct(f32x4.splat(1.0 / 24), rest, series);
  series = addProduct(f32x4.splat(1.0 / 6), rest, series);
  series = addProduct(f32x4.splat(0.5), rest, series);
  series = addProduct(f32x4.splat(1), rest, series);
  series = addProduct(f32x4.splat(1), rest, series);
  const exponent = i32x4.add(i32x4.trunc_sat_f32x4_s(twos), i32x4.splat(127));
  return f32x4.mul(series, i32x4.shl(exponent, 23));
}

/** Beyond this the sigmoid is flat, and its tail would breed slow subnormal numbers. */
const SATURATED: f32 = 30;

function sigmoid(sum: v128): v128 {
  // In this order pmin and pmax let a NaN through, so that a run that has diverged is noticed.
  const bounded = f32x4.pmax(f32x4.pmin(sum, f32x4.splat(SATURATED)), f32x4.splat(-SATURATED));
  const one = f32x4.splat(1);
  return f32x4.div(one, f32x4.add(one, exponential(f32x4.neg(bounded))));
}

export function activate(sums: usize, biases: usize, outputs: usize, count: usize): void {
  const bytes = count * FLOAT;
  let at: usize = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) {
    v128.store(outputs + at, sigmoid(f32x4.add(v128.load(sums + at), v128.load(biases + at))));
  }
  for (; at < bytes; at += FLOAT) {
    const sum = f32x4.splat(load<f32>(sums + at) + load<f32>(biases + at));
    store<f32>(outputs + at, f32x4.extract_lane(sigmoid(sum), 0));
  }
}

export function compare(targets: usize, outputs: usize, count: usize): f32 {
  let squares: f32 = 0;
  for (let at: usize = 0; at < count * FLOAT; at += FLOAT) {
    const error = load<f32>(targets + at) - load<f32>(outputs + at);
    store<f32>(targets + at, error);
    squares += error * error;
  }
  return squares / 2;
}

export function differentiate(
  errors: usize,
  outputs: usize,
  deltas: usize,
  biases: usize,
  count: usize,
  rate: f32,
): void {
  for (let at: usize = 0; at < count * FLOAT; at += FLOAT) {
    const output = load<f32>(outputs + at);
    const delta = load<f32>(errors + at) * output * (1 - output);
    store<f32>(deltas + at, delta);
    store<f32>(biases + at, load<f32>(biases + at) + rate * delta);
  }
}
