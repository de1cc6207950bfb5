// Small rule bases that each lean on one cost. None of them is a bundled workload.
import type { Program } from "../../ops5/start.js";
import type { Memories } from "../../rete/sequential.js";
import { Random } from "../../support/random.js";

export interface Probe {
  name: string;
  memories: Memories;
  /** It never stops by itself, and all its cycles are alike. */
  text: string;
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

/** Hundreds of rules that take turns, each with a little to match. */
function relay(rules: number): string {
  const rule = (at: number): string => `(p leg-${at} (baton ^leg ${at} ^laps <laps>)
    (runner ^team ${at % 10} ^name <name>) - (out ^name <name> ^leg ${at})
    --> (modify 1 ^leg ${(at % rules) + 1} ^laps (compute <laps> + 1)))`;
  return `(literalize baton leg laps) (literalize runner team name) (literalize out name leg)
    ${times(rules, rule)} ${times(30, (at) => `(make runner ^team ${at % 10} ^name ${at})`)}
    (make baton ^leg 1 ^laps 0)`;
}

/** Each thread has instantiations to offer in every cycle, and they always lose. */
const RIVALS = "(p rival (item ^number <n>) (mark) (clock) (item ^number <n>) --> (halt))";
const MANY_CHANGES = times(4, (at) => `(make note ^field-${at} <time>) (cbind <n>) (remove <n>)`);

/** For the prices of operations, on one thread. */
export const PRICE_PROBES: readonly Probe[] = [
  { name: "cycles", memories: "hashed", text: ticking("") },
  { name: "long elements", memories: "hashed", text: noting(30) },
  { name: "actions", memories: "hashed", text: ticking("", 0, ACTIONS) },
  { name: "constant tests", memories: "hashed", text: ticking(TESTS) },
  { name: "short scans", memories: "list", text: ticking(SCAN_RIGHT, 200) },
  { name: "scans of tokens", memories: "list", text: ticking(SCAN_LEFT, 1000) },
  { name: "inequalities", memories: "hashed", text: ticking(COMPARE, 300) },
  { name: "activations", memories: "hashed", text: ticking(ACTIVATE, 300) },
  { name: "tokens", memories: "hashed", text: ticking(STORE, 500) },
  { name: "rankings", memories: "hashed", text: ticking(RANK, 500) },
];

/** For the costs of sharing, on one thread and on two. They all have list memories. */
export const SHARING_PROBES: readonly Probe[] = [
  { name: "light cycles", memories: "list", text: noting(6) },
  { name: "rivals", memories: "list", text: ticking(RIVALS, 6) },
  { name: "many changes", memories: "list", text: ticking("", 0, MANY_CHANGES) },
  { name: "many rules", memories: "list", text: relay(150) },
  { name: "growth", memories: "list", text: ticking(GROW, 8, "(make note ^field-2 <time>)") },
];

export function programOf({ name, text }: Probe): Program {
  return { sources: [{ name, text }] };
}
