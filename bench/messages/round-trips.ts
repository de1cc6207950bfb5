// Prints the seconds of $TRIPS round trips between threads: round-trips.js rings|postMessage [busy]
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, Worker } from "node:worker_threads";
import type { Port, Wait } from "../../src/machines/port.js";
import { advanceToEnd, startThreads } from "../../src/machines/threads.js";
import { secondsSince } from "../../src/support/clock.js";

const TRIPS = Number(process.env.TRIPS);
const MESSAGE = new Int32Array(8);

/** The first half of the trips warms the code up. */

export function* echo(port: Port): Wait<void> {
  for (let trip = 0; trip < 2 * TRIPS; trip++) port.send(0, (yield* port.receive()).data);
}

function* ask(port: Port): Wait<number> {
  let halfway = 0;
  for (let trip = 0; trip < 2 * TRIPS; trip++) {
    if (trip === TRIPS) halfway = performance.now();
    port.send(1, MESSAGE);
    yield* port.receive();
  }
  return secondsSince(halfway);
}

async function overRings(): Promise<number> {
  const worker = { module: import.meta.url, export: "echo" };
  const run = await startThreads({ size: 2, worker, leader: ask });
  await advanceToEnd(run).finally(() => run.close());
  return run.result;
}

async function overPostMessage(): Promise<number> {
  const source = `const { parentPort } = require("node:worker_threads");
    parentPort.on("message", (message) => parentPort.postMessage(message));`;
  const worker = new Worker(source, { eval: true });
  let halfway = 0;
  for (let trip = 0; trip < 2 * TRIPS; trip++) {
    if (trip === TRIPS) halfway = performance.now();
    worker.postMessage(MESSAGE);
    await once(worker, "message");
  }
  worker.unref();
  return secondsSince(halfway);
}

if (isMainThread) {
  const [way, busy] = process.argv.slice(2);
  for (let core = 0; busy && core < availableParallelism(); core++) {
    new Worker("for (;;);", { eval: true }).unref();
  }
  console.log(await (way === "rings" ? overRings() : overPostMessage()));
}
