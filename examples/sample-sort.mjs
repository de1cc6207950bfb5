// Sample sort. Each PE sorts its keys and sends a few to rank 0, which picks splitters from them.
// Then every PE sends every other the keys between two splitters. That is P² messages, which a bus
// must carry one by one: compare --machine presto,pie64.
const KEYS = 400_000;
const SAMPLES = 32;
const [SAMPLE, SPLITTERS, BUCKET] = [1, 2, 3];

/** @type {import("twinlab/studies").Workload<number>} */
export default {
  title: "sample sort",

  // Each key is sorted twice, except on one PE. Messages are left out, and the runs show their cost.
  formula: (pes) => (pes === 1 ? 1 : comparisons(KEYS) / (2 * comparisons(KEYS / pes))),

  *processor(port, { seed }) {
    const { rank, size } = port;
    const sort = (keys) => {
      port.work("compute", "comparison", comparisons(keys.length));
      return keys.sort();
    };
    const [from, to] = [rank, rank + 1].map((pe) => Math.floor((pe * KEYS) / size));
    let keys = sort(new Int32Array(to - from).map((_, at) => keyAt(from + at, seed)));

    if (size > 1) {
      port.send(0, evenlyFrom(keys, SAMPLES), SAMPLE);
      if (rank === 0) {
        const chosen = evenlyFrom(sort(yield* gather(port, SAMPLE)), size - 1);
        port.broadcast(chosen, SPLITTERS);
        port.send(0, chosen, SPLITTERS);
      }
      const { data: splitters } = yield* port.receive(0, SPLITTERS);
      for (let pe = 0, start = 0; pe < size; pe++) {
        let end = pe === size - 1 ? keys.length : start;
        while (end < keys.length && keys[end] < splitters[pe]) end++;
        port.send(pe, keys.subarray(start, end), BUCKET);
        start = end;
      }
      keys = sort(yield* gather(port, BUCKET));
    }

    // The answer is a checksum of each key with its place in the whole row.
    const counts = new Float64Array(size);
    counts[rank] = keys.length;
    const before = (yield* port.reduce("sum", counts)).subarray(0, rank).reduce((a, b) => a + b, 0);
    const part = keys.reduce((sum, key, at) => sum + ((before + at) % 997) * (key % 991), 0);
    return (yield* port.reduce("sum", Float64Array.of(part)))[0];
  },
};

/** One message from each PE, as one array. */
function* gather(port, tag) {
  const parts = [];
  for (let pe = 0; pe < port.size; pe++) parts.push((yield* port.receive(pe, tag)).data);
  const whole = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

function evenlyFrom(sorted, count) {
  const stride = sorted.length / (count + 1);
  return new Int32Array(count).map((_, at) => sorted[Math.floor((at + 1) * stride)]);
}

function comparisons(count) {
  return count * Math.log2(Math.max(2, count));
}

/** The same key for a place, whichever PE asks. */
function keyAt(place, seed) {
  const mixed = Math.imul(place + 1 + seed * KEYS, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 1;
}
