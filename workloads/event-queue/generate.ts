import { Random } from "../../src/support/random.js";
import { listOf, make, type Problem } from "../workload.js";
import { checkEndings, type PendingEvent } from "./check.js";

function rules(events: number): string {
  return `; A discrete-event simulation. The earliest event, found by a negation, is put later until it has
; no turns left. Every delay is a multiple of the number of events, so no two share a time.

(literalize event time left seed)

(p next
  (event ^time <t> ^left { <k> > 0 } ^seed <s>)
  - (event ^time < <t>)
  -->
  (modify 1
    ^time (compute <t> + ${events} * 1 + <s> % 1000)
    ^left (compute <k> - 1)
    ^seed (compute (<s> * 75) % 65537)))

(p last
  (event ^time <t> ^left 0)
  - (event ^time < <t>)
  -->
  (write <t> (crlf))
  (remove 1))
`;
}

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const events = listOf(
    size,
    (index): PendingEvent => ({
      time: size * random.below(1000) + index,
      left: 10,
      seed: 1 + random.below(65_536),
    }),
  );
  return {
    rules: rules(size),
    data: events.map((event) => make("event", event)),
    check: (lines: string[][]): string | undefined => checkEndings(events, lines),
  };
}
