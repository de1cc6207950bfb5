// Heat spreads over a square plate. Each PE holds a band of rows, and in every step trades its two
// edge rows with its neighbours. More PEs mean less work for each but the same edges, so the curve
// bends where a band takes no longer to compute than its edges take to send.
const SIDE = 384;
const STEPS = 60;
const [UP, DOWN] = [1, 2];

/** @type {import("twinlab/studies").Workload<number>} */
export default {
  title: "stencil",

  formula(pes, costs) {
    const row = SIDE * (costs.work("floatAdd", 3) + costs.work("floatMultiply", 1));
    const edges = Math.min(pes - 1, 2) * costs.message(8 * SIDE);
    return (SIDE * row) / (Math.ceil(SIDE / pes) * row + edges);
  },

  *processor(port) {
    const { rank } = port;
    const bands = Math.min(port.size, SIDE);
    const firstRowOf = (band) => Math.floor((Math.min(band, bands) * SIDE) / bands);
    const rows = firstRowOf(rank + 1) - firstRowOf(rank);
    // Rows 0 and rows + 1 are copies of the neighbours' edges. Beyond the plate it is 0 degrees.
    let now = new Float64Array((rows + 2) * SIDE);
    let next = new Float64Array(now.length);
    const row = (at) => now.subarray(at * SIDE, (at + 1) * SIDE);
    for (let at = 1; at <= rows; at++) row(at).fill((firstRowOf(rank) + at) % 100, 1, SIDE - 1);

    for (let step = 0; step < STEPS && rows > 0; step++) {
      if (rank > 0) port.send(rank - 1, row(1), UP);
      if (rank < bands - 1) port.send(rank + 1, row(rows), DOWN);
      if (rank > 0) row(0).set((yield* port.receive(rank - 1, DOWN)).data);
      if (rank < bands - 1) row(rows + 1).set((yield* port.receive(rank + 1, UP)).data);
      average(now, next, rows);
      port.work("compute", "floatAdd", 3 * rows * SIDE);
      port.work("compute", "floatMultiply", rows * SIDE);
      [now, next] = [next, now];
    }
    const [heat] = yield* port.reduce("sum", Float64Array.of(sumOfSquares(now, rows)));
    return heat;
  },
};

// The loops are plain functions, which Node compiles better than the body of a generator.
function average(now, next, rows) {
  for (let start = SIDE; start <= rows * SIDE; start += SIDE) {
    for (let at = start + 1; at < start + SIDE - 1; at++) {
      next[at] = (now[at - 1] + now[at + 1] + now[at - SIDE] + now[at + SIDE]) * 0.25;
    }
  }
}

function sumOfSquares(plate, rows) {
  let sum = 0;
  for (let at = SIDE; at < (rows + 1) * SIDE; at++) sum += plate[at] ** 2;
  return sum;
}
