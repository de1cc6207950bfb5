// Per-processor programs for the tests. Plain JavaScript, so that worker threads can import them.
import { InputError } from "../../dist/src/support/errors.js";
import { Random } from "../../dist/src/support/random.js";

const TYPES = [Int32Array, Float32Array, Float64Array];

/** What `from` sends in the storm. Every PE can work it out, and so check what it gets. */
function stormPlan(from, size, { seed, count, longest }) {
  const random = new Random(seed * 1000 + from);
  return Array.from({ length: count }, (_, serial) => {
    const everyone = Array.from({ length: size }, (_, rank) => rank);
    const way = random.below(4);
    const group = way === 0 ? everyone.filter(() => random.below(2)) : undefined;
    const length = random.below(random.below(20) === 0 ? longest : 9);
    return {
      group,
      to: way > 1 ? random.below(size) : undefined,
      tag: random.below(3),
      work: random.below(4) * random.below(30),
      make: (
        (Type) => () =>
          new Type(length).map((_, at) => (from + serial + at) / 2)
      )(TYPES[random.below(3)]),
    };
  });
}

/** Everyone sends everything before receiving anything. Returns the faults that it saw. */
export function* storm(port, input) {
  const { rank, size } = port;
  for (const { to, group, tag, work, make } of stormPlan(rank, size, input)) {
    const data = make();
    port.work(tag ? "match" : "act", "comparison", work);
    if (to === undefined) port.broadcast(data, tag, group);
    else port.send(to, data, tag);
    data.fill(-1);
  }
  const due = Array.from({ length: size }, (_, from) =>
    stormPlan(from, size, input).filter(({ to, group }) =>
      to === undefined ? from !== rank && (group?.includes(rank) ?? true) : to === rank,
    ),
  );
  const total = due.flat().length;
  let faults = 0;
  for (let count = 0; count < total; count++) {
    const { from, tag, data } = (yield* port.poll()) ?? (yield* port.receive());
    const planned = due[from].shift();
    const wanted = planned.make();
    const alike = data.constructor === wanted.constructor && data.length === wanted.length;
    if (tag !== planned.tag || !alike || data.some((value, at) => value !== wanted[at])) faults++;
    data.fill(-2);
  }
  yield* port.barrier();
  return faults + ((yield* port.poll()) ? 1 : 0);
}

export function* reductions(port) {
  const values = Float64Array.of(port.rank + 1, -port.rank, 0.1 * (port.rank + 1));
  const results = [];
  for (const how of ["sum", "min", "max"]) {
    results.push([...(yield* port.reduce(how, values))]);
    yield* port.barrier();
  }
  return results;
}

export function* echo(port) {
  for (;;) {
    const { data, tag } = yield* port.receive(0);
    if (data.length === 0) return;
    port.work("match", "test", 1);
    port.send(0, data, tag);
  }
}

export function* misbehave(port, how) {
  if (port.rank === 1) {
    if (how === "throw") throw new TypeError("broken");
    if (how === "input") throw new InputError("too many tokens.", { file: "a.ops", line: 3 });
    if (how === "exit") process.exit(3);
    if (how === "pause") yield* port.pause();
    if (how === "return") return;
    const hoard = [];
    while (how === "hoard") hoard.push(new Array(10_000).fill(hoard.length));
    while (how === "loop");
  }
  yield* port.receive(1);
}

export function job(how) {
  if (how === "input") throw new InputError("no such word.", { file: "pairs.csv", line: 2 });
  if (how === "exit") process.exit(3);
  while (how === "loop");
  return how * 2;
}

/** Returns only if another job runs at the same time. */
export function rendezvous(counter) {
  Atomics.add(counter, 0, 1);
  Atomics.notify(counter, 0);
  Atomics.wait(counter, 0, 1, 60_000);
  return Atomics.load(counter, 0);
}
