// What the tests run as rank 0 of an MPI job. Plain JavaScript, so that the ranks can import it.
import { writeFileSync } from "node:fs";
import { misbehave, reductions, storm } from "./programs.js";

const PROGRAMS = new URL("./programs.js", import.meta.url).href;

async function results(runtime, size, name, input, module = PROGRAMS) {
  const leader = (port) => ({ misbehave, reductions, storm, ...OWN })[name](port, input);
  const group = await runtime.start({ size, worker: { module, export: name, input }, leader });
  while (group.advance() !== "done");
  const all = [group.result, ...(await group.workerResults())];
  await group.close();
  return all;
}

/** Far more messages than MPI takes at once, to a rank that is not listening yet. */
export function* flood(port, count) {
  for (let at = 0; at < count; at++) port.send((port.rank + 1) % port.size, Int32Array.of(at));
  let inOrder = 0;
  while (inOrder < count && (yield* port.receive()).data[0] === inOrder) inOrder++;
  return inOrder;
}

/** Leaves messages behind, and says whether it found any. */
export function* litter(port) {
  yield* port.barrier();
  const found = yield* port.poll();
  yield* port.barrier();
  port.broadcast(new Float64Array(300_000));
  port.broadcast(Int32Array.of(1));
  return found !== undefined;
}

export function* circle(port) {
  if (port.rank < 2) yield* port.receive(1 - port.rank, 7);
}

/** A long silence that is no deadlock. */
export function* dawdle(port) {
  if (port.rank === 1) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    port.work("match", "test", 1);
  }
  yield* port.barrier();
}

export function* die(port) {
  if (port.rank === 1) process.kill(process.pid, "SIGKILL");
  yield* port.barrier();
}

/** MPI need not move a message whose sender has stopped calling it, so rank 0 waits for none. */
export function* spin(port, file) {
  yield* port.poll();
  if (port.rank === 0) writeFileSync(file, "");
  for (;;);
}

const OWN = { flood, litter, circle, dawdle, die, spin };

export function run({ size, name, input }, runtime) {
  return results(runtime, size, name, input, name in OWN ? import.meta.url : PROGRAMS);
}

/** Many groups in one job, since each job takes a second to start. */
export async function promises(size, runtime) {
  const each = (name, input) => run({ size, name, input }, runtime);
  const worker = { module: import.meta.url, export: "dawdle" };
  const watched = await runtime.start({ size, worker, leader: dawdle, timeline: true });
  watched.advance();
  // Left open, with the others waiting for a message.
  const open = await runtime.start({
    size,
    worker: { module: PROGRAMS, export: "echo" },
    leader: (port) => port.pause(),
  });
  return {
    paused: open.advance(),
    litter: [await each("litter"), await each("litter")].flat(),
    storm: await each("storm", { seed: size, count: 200, longest: 150_000 }),
    flood: await each("flood", 20_000),
    reductions: await each("reductions"),
    deadlock: await each("circle").catch(({ message }) => message),
    report: watched.report(),
    placement: runtime.placement,
    memoryHooks: process.env.UCX_MEM_EVENTS,
  };
}
