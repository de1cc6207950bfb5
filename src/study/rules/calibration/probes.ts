// Small rule bases that each lean on one cost. None of them is a bundled workload.
import type { Program } from "../../../ops5/program.js";
import type { Memories } from "../../../rete/sequential.js";
import { Random } from "../../../support/random.js";

export interface Probe {
  name: string;
  memories: Memories;
  /** It never stops by itself, and all its cycles are alike. */
  text: string;
  /** Whether it is timed on two threads too. */
  shared?: boolean;
  /** For a probe whose initial elements are the point. */
  mostCycles?: number;
}

const times = (count: number, text: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => text(at + 1)).join(" ");

/** Items among other elements, as in a real working memory, where no scan runs down one array. */
function scattered(items: number): string {
  const makes = Array.from({ length: 3 * items }, (_, at) =>
    at < items ? `(make item ^number ${-1 - at})` : "(make spare)",
  );
  return new Random(1).shuffle(makes).join(" ");
}

/** A clock that ticks for ever, and items for other rules to join it with. MEA keeps it ticking. */
function ticking(rules: string, items: number = 0, moreActions: string = ""): string {
  return `
    (strategy mea)
    (literalize clock time) (literalize item number) (literalize mark number)
    (literalize note ${times(30, (at) => `field-${at}`)})
    (p tick (clock ^time <time>) --> (modify 1 ^time (compute <time> + 1)) ${moreActions})
    ${rules}
    (p spare (spare) (note ^field-1 never) --> (halt))
    ${scattered(items)}
    (make mark ^number -1000) (make clock ^time 0)`;
}

/** Each tick makes a note of that many fields, and the next cycle removes it. */
function noting(fields: number): string {
  const note = `(make note ^field-${fields} <time>)`;
  return ticking("(p forget (note) --> (remove 1))", 0, note);
}

const TESTS = times(30, (at) => `(p test-${at} (clock ^time < ${-at}) --> (halt))`);
const ACTIONS = "(bind <later> (compute <time> * 3 + 1)) (write tick <time> <later> (crlf))";
const SCAN_RIGHT = "(p scan-right (clock ^time <time>) (item ^number <time>) --> (halt))";
const SCAN_LEFT = "(p scan-left (item ^number <number>) (clock ^time <number>) --> (halt))";
const COMPARE = `(p compare (item ^number <number>) (mark ^number <mark>)
  (clock ^time { <> <mark> <> <number> < <number> }) --> (halt))`;
const GROW = "(p grow (note ^field-2 <time>) (item) (mark ^number <time>) --> (halt))";
const ACTIVATE = "(p activate (clock) (item ^number <number>) (mark ^number <number>) --> (halt))";
const STORE = "(p store (clock) (item) (note) --> (halt))";
const RANK = "(p rank (item) (clock) --> (halt))";

export const PROBES: readonly Probe[] = [
  { name: "cycles", memories: "hashed", text: ticking(""), shared: true },
  { name: "short elements", memories: "hashed", text: noting(1) },
  { name: "long elements", memories: "hashed", text: noting(30), shared: true },
  { name: "actions", memories: "hashed", text: ticking("", 0, ACTIONS) },
  { name: "constant tests", memories: "hashed", text: ticking(TESTS) },
  { name: "short scans", memories: "list", text: ticking(SCAN_RIGHT, 300), shared: true },
  { name: "scans of elements", memories: "list", text: ticking(SCAN_RIGHT, 3000), shared: true },
  { name: "scans of tokens", memories: "list", text: ticking(SCAN_LEFT, 3000), shared: true },
  { name: "inequalities", memories: "hashed", text: ticking(COMPARE, 500) },
  { name: "activations", memories: "hashed", text: ticking(ACTIVATE, 500), shared: true },
  { name: "tokens", memories: "hashed", text: ticking(STORE, 2000) },
  {
    name: "growth",
    memories: "hashed",
    text: ticking(GROW, 8, "(make note ^field-2 <time>)"),
    shared: true,
  },
  { name: "loading", memories: "hashed", text: ticking("", 5000), mostCycles: 100 },
  { name: "rankings", memories: "hashed", text: ticking(RANK, 1000) },
];

export function programOf({ name, text }: Probe): Program {
  return { sources: [{ name, text }] };
}
