// Small programs against the port, for the costs of messages and of arithmetic.
import { generateBase } from "../../concept/generate.js";
import type { SearchJob } from "../../concept/parallel/job.js";
import { searchProgram } from "../../concept/parallel/program.js";
import { shareRows, type UnitRows } from "../../concept/unit-rows.js";
import type { Port, Wait } from "../../machines/port.js";
import { meetForRequest } from "../../machines/runtime.js";
import { COLLECTIVES } from "../../neural/collectives.js";
import { generatedJob } from "../../neural/generated.js";
import { Workspace } from "../../neural/kernel.js";
import { bestLayout } from "../../neural/layout.js";
import { learn } from "../../neural/learn.js";
import { NetPart, WholeNet } from "../../neural/net-part.js";
import { type Code, inPlaceCode, symbolCode } from "../../rete/codes.js";
import { ElementStore } from "../../rete/elements.js";
import type { FieldTest } from "../../rete/matcher.js";
import { Network } from "../../rete/network/network.js";
import { secondsSince } from "../../support/clock.js";
import { randomSearches } from "../concept/searches.js";

/** Once through a probe. */
type Pass = () => Wait<unknown>;

export interface PortProbe {
  name: string;
  /**
   * "messages" does nothing else, and so needs two threads. "shared" divides its work among them.
   * The other two do the same work on each thread, to show how much they slow each other down.
   */
  kind: "messages" | "shared" | "matching" | "arithmetic";
  prepare(port: Port, rows: UnitRows): Pass;
}

const CONCEPTS = 1500;
const SCANNED = 2000;
const SEED = 7;

/** The concept base that the probes search. */
export function probeRows(): UnitRows {
  return shareRows(generateBase(CONCEPTS, SEED).rows);
}

/** Rank 0 sends some messages, and rank 1 answers the last. */
function volley(name: string, messages: number, words: number): PortProbe {
  const prepare = (port: Port): Pass => {
    const data = new Int32Array(words);
    return function* (): Wait<void> {
      for (let sent = 0; sent < messages; sent++) {
        if (port.rank === 0) port.send(1, data);
        else yield* port.receive(0);
      }
      if (port.rank === 0) yield* port.receive(1);
      else port.send(0, data);
    };
  };
  return { name, kind: "messages", prepare };
}

function net(units: number): PortProbe {
  const prepare = (port: Port): Pass => {
    const { connections, samples, rate } = generatedJob([units, units, units], 1, SEED);
    const layout = bestLayout("blocks", port.size);
    const netPart = new NetPart(connections, layout, port.rank, new Workspace());
    return (): Wait<number> => learn(port, COLLECTIVES.memory, netPart, samples, 0, rate);
  };
  return { name: `a net of ${units}`, kind: "shared", prepare };
}

function searches(method: SearchJob["method"], count: number): PortProbe {
  const prepare = (port: Port, rows: UnitRows): Pass => {
    const job = { rows, method, modulation: 2, top: 1, storedLists: false };
    const asked = randomSearches(CONCEPTS, count, SEED);
    const program = searchProgram({ ...job, searches: asked }, port, true);
    return (): Wait<unknown> => program(port);
  };
  return { name: `${method} search`, kind: "shared", prepare };
}

function scanApart(): Pass {
  const network = new Network(new ElementStore(), { memories: "list" });
  const [item, query] = [1, 2].map(symbolCode);
  const isA = (value: Code): FieldTest => ({ kind: "constant", field: 0, predicate: "=", value });
  const below: FieldTest = {
    kind: "variable",
    field: 1,
    predicate: "<",
    condition: 0,
    boundField: 1,
  };
  const conditions = [[isA(query)], [isA(item), below]].map((tests) => ({ negated: false, tests }));
  network.addRule({ id: 0, name: "scan", conditions, actions: 0 });
  const make = (tag: number, className: Code): number =>
    network.store.create(tag, Int32Array.of(className, inPlaceCode(tag)), 2);
  const asking = make(1, query);
  for (let tag = 2; tag < SCANNED; tag++) network.add(make(tag, item));
  return workAlone(() => {
    network.add(asking);
    network.remove(asking);
  });
}

function learnApart(): Pass {
  const { connections, samples, rate } = generatedJob([200, 200, 200], 1, SEED);
  const whole = new WholeNet(connections);
  return workAlone(() => whole.learn(samples, 0, rate));
}

function workAlone(work: () => void): Pass {
  return function* (): Wait<void> {
    work();
    yield* [];
  };
}

export const PORT_PROBES: readonly PortProbe[] = [
  volley("round trips", 1, 600),
  volley("a stream", 16, 16),
  net(40),
  net(160),
  net(400),
  searches("tight", 8),
  searches("exhaustive", 2),
  // Last, so that the other thread has fallen asleep when they run on one.
  { name: "scans apart", kind: "matching", prepare: scanApart },
  { name: "nets apart", kind: "arithmetic", prepare: learnApart },
];

// Slots of the request array, in which rank 0 says what to do next.
export const PROBE = 0;
export const PASSES = 1;
/** From here on, the seconds that each processor took. */
export const SECONDS = 2;

export const newRequest = (): Float64Array => new Float64Array(SECONDS + 2);

/** What each processor runs. Rank 0 pauses after each request. */
export function serveProbes(
  port: Port,
  rows: UnitRows,
  request: Float64Array = newRequest(),
): Wait<void> {
  const passes = PORT_PROBES.map((probe) => probe.prepare(port, rows));
  return (function* (): Wait<void> {
    for (;;) {
      const asked = yield* meetForRequest(port, request);
      const start = performance.now();
      for (let left = asked[PASSES]; left > 0; left--) yield* passes[asked[PROBE]]();
      const own = new Float64Array(port.size);
      own[port.rank] = secondsSince(start);
      const seconds = yield* port.reduce("sum", own);
      if (port.rank !== 0) continue;
      request.set(seconds, SECONDS);
      yield* port.pause();
    }
  })();
}
