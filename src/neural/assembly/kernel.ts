// The inner loops of back-propagation, in AssemblyScript; ../kernel.ts describes each export.
//
// A matrix is cut into tiles of four inputs by four outputs: one cache line, one vector for each
// input. The tiles of the same four inputs follow each other as a band. So a pass reads memory as
// a single stream, and a band whose inputs are all zero is skipped. A layer's errors are found in the
// pass that updates it. The first layer has none, so its update shares the next sample's product.

const FLOAT: usize = 4;
const VECTOR: usize = 16;
const TILE: usize = 64;

function addProduct(sum: v128, left: v128, right: v128): v128 {
  return f32x4.add(sum, f32x4.mul(left, right));
}

function total(lanes: v128): f32 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return low + (f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3));
}

function clear(sums: usize, end: usize): void {
  for (let sum = sums; sum < end; sum += VECTOR) v128.store(sum, f32x4.splat(0));
}

function multiplyBand(tile: usize, four: usize, sums: usize, end: usize): void {
  if (!v128.any_true(v128.load(four))) return;
  const input0 = v128.load32_splat(four);
  const input1 = v128.load32_splat(four, 4);
  const input2 = v128.load32_splat(four, 8);
  const input3 = v128.load32_splat(four, 12);
  for (let sum = sums; sum < end; sum += VECTOR, tile += TILE) {
    const low = addProduct(f32x4.mul(input0, v128.load(tile)), input1, v128.load(tile, 16));
    const high = addProduct(f32x4.mul(input2, v128.load(tile, 32)), input3, v128.load(tile, 48));
    v128.store(sum, f32x4.add(v128.load(sum), f32x4.add(low, high)));
  }
}

export function multiply(
  weights: usize,
  bands: usize,
  tiles: usize,
  inputs: usize,
  sums: usize,
): void {
  const end = sums + tiles * VECTOR;
  clear(sums, end);
  for (let band: usize = 0; band < bands; band++) {
    multiplyBand(weights + band * tiles * TILE, inputs + band * VECTOR, sums, end);
  }
}

export function updateAndMultiply(
  weights: usize,
  bands: usize,
  tiles: usize,
  inputs: usize,
  sums: usize,
  earlier: usize,
  deltas: usize,
  rate: f32,
): void {
  const bytes = tiles * VECTOR;
  clear(sums, sums + bytes);
  for (let band: usize = 0; band < bands; band++) {
    const four = inputs + band * VECTOR;
    const steps = f32x4.mul(v128.load(earlier + band * VECTOR), f32x4.splat(rate));
    v128.store(earlier + band * VECTOR, v128.load(four));
    let tile = weights + band * tiles * TILE;
    if (!v128.any_true(f32x4.ne(steps, f32x4.splat(0)))) {
      multiplyBand(tile, four, sums, sums + bytes);
      continue;
    }
    const step0 = f32x4.splat(f32x4.extract_lane(steps, 0));
    const step1 = f32x4.splat(f32x4.extract_lane(steps, 1));
    const step2 = f32x4.splat(f32x4.extract_lane(steps, 2));
    const step3 = f32x4.splat(f32x4.extract_lane(steps, 3));
    const input0 = v128.load32_splat(four);
    const input1 = v128.load32_splat(four, 4);
    const input2 = v128.load32_splat(four, 8);
    const input3 = v128.load32_splat(four, 12);
    for (let at: usize = 0; at < bytes; at += VECTOR, tile += TILE) {
      const delta = v128.load(deltas + at);
      const new0 = addProduct(v128.load(tile), step0, delta);
      v128.store(tile, new0);
      const new1 = addProduct(v128.load(tile, 16), step1, delta);
      v128.store(tile, new1, 16);
      const low = addProduct(f32x4.mul(input0, new0), input1, new1);
      const new2 = addProduct(v128.load(tile, 32), step2, delta);
      v128.store(tile, new2, 32);
      const new3 = addProduct(v128.load(tile, 48), step3, delta);
      v128.store(tile, new3, 48);
      const high = addProduct(f32x4.mul(input2, new2), input3, new3);
      v128.store(sums + at, f32x4.add(v128.load(sums + at), f32x4.add(low, high)));
    }
  }
}

// Starts from the last tile, which `multiply` has left in the cache.
export function backward(
  weights: usize,
  bands: usize,
  tiles: usize,
  inputs: usize,
  deltas: usize,
  rate: f32,
  errors: usize,
): void {
  let tile = weights + bands * tiles * TILE;
  for (let band = bands; band > 0; band--) {
    const four = inputs + (band - 1) * VECTOR;
    const step0 = f32x4.splat(load<f32>(four) * rate);
    const step1 = f32x4.splat(load<f32>(four, 4) * rate);
    const step2 = f32x4.splat(load<f32>(four, 8) * rate);
    const step3 = f32x4.splat(load<f32>(four, 12) * rate);
    let error0 = f32x4.splat(0);
    let error1 = error0;
    let error2 = error0;
    let error3 = error0;
    for (let at = deltas + tiles * VECTOR; at > deltas; ) {
      at -= VECTOR;
      tile -= TILE;
      const delta = v128.load(at);
      const old0 = v128.load(tile);
      const old1 = v128.load(tile, 16);
      const old2 = v128.load(tile, 32);
      const old3 = v128.load(tile, 48);
      error0 = addProduct(error0, old0, delta);
      error1 = addProduct(error1, old1, delta);
      error2 = addProduct(error2, old2, delta);
      error3 = addProduct(error3, old3, delta);
      v128.store(tile, addProduct(old0, step0, delta));
      v128.store(tile, addProduct(old1, step1, delta), 16);
      v128.store(tile, addProduct(old2, step2, delta), 32);
      v128.store(tile, addProduct(old3, step3, delta), 48);
    }
    const fourErrors = errors + (band - 1) * VECTOR;
    store<f32>(fourErrors, total(error0));
    store<f32>(fourErrors, total(error1), 4);
    store<f32>(fourErrors, total(error2), 8);
    store<f32>(fourErrors, total(error3), 12);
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

// The curves and the leak of ../activations.ts.
const SIGMOID = 0;
const RECTIFIER = 1;
const LEAK: f32 = 1.0 / 32;

function applyCurve(curve: i32, sum: v128): v128 {
  if (curve === SIGMOID) return sigmoid(sum);
  return curve === RECTIFIER ? f32x4.pmax(sum, f32x4.mul(sum, f32x4.splat(LEAK))) : sum;
}

export function activate(
  sums: usize,
  biases: usize,
  outputs: usize,
  count: usize,
  curve: i32,
): void {
  const bytes = count * FLOAT;
  let at: usize = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) {
    const sum = f32x4.add(v128.load(sums + at), v128.load(biases + at));
    v128.store(outputs + at, applyCurve(curve, sum));
  }
  for (; at < bytes; at += FLOAT) {
    const sum = f32x4.splat(load<f32>(sums + at) + load<f32>(biases + at));
    store<f32>(outputs + at, f32x4.extract_lane(applyCurve(curve, sum), 0));
  }
}

export function softmax(values: usize, count: usize): void {
  const end = values + count * FLOAT;
  let largest = load<f32>(values);
  for (let at = values; at < end; at += FLOAT) {
    const value = load<f32>(at);
    largest = select(value, largest, value > largest);
  }
  for (let at = values; at < end; at += VECTOR) {
    const below = f32x4.sub(v128.load(at), f32x4.splat(largest));
    v128.store(at, exponential(f32x4.pmax(below, f32x4.splat(-SATURATED))));
  }
  let sum: f32 = 0;
  for (let at = values; at < end; at += FLOAT) sum += load<f32>(at);
  for (let at = values; at < end; at += VECTOR) {
    v128.store(at, f32x4.div(v128.load(at), f32x4.splat(sum)));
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

function timesSlope(curve: i32, error: v128, output: v128): v128 {
  if (curve === SIGMOID)
    return f32x4.mul(f32x4.mul(error, output), f32x4.sub(f32x4.splat(1), output));
  if (curve !== RECTIFIER) return error;
  const fires = f32x4.gt(output, f32x4.splat(0));
  return v128.bitselect(error, f32x4.mul(error, f32x4.splat(LEAK)), fires);
}

export function differentiate(
  errors: usize,
  outputs: usize,
  deltas: usize,
  biases: usize,
  count: usize,
  rate: f32,
  curve: i32,
): void {
  const bytes = count * FLOAT;
  let at: usize = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) {
    const four = timesSlope(curve, v128.load(errors + at), v128.load(outputs + at));
    v128.store(deltas + at, four);
    v128.store(biases + at, addProduct(v128.load(biases + at), f32x4.splat(rate), four));
  }
  for (; at < bytes; at += FLOAT) {
    const same = timesSlope(curve, v128.load32_splat(errors + at), v128.load32_splat(outputs + at));
    const delta = f32x4.extract_lane(same, 0);
    store<f32>(deltas + at, delta);
    store<f32>(biases + at, load<f32>(biases + at) + rate * delta);
  }
}
