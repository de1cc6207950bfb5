import { Random } from "../../src/support/random.js";
import { listOf, make, type Problem } from "../workload.js";
import { checkDesk } from "./check.js";

const QUOTES = 200;

function rules(alarms: number): string {
  return String.raw`; Price alarms, one at a time: each is built as a rule with its own threshold, fires once and is
; excised.

(literalize quote id price)
(literalize desk next)
(literalize rang name)

(p set
  (desk ^next { <k> < ${alarms} })
  -->
  (remove 1)
  (bind <name>)
  (build \\ <name>
    (quote ^id 0 ^price { <p> > \\ <k> })
    -->
    (modify 1 ^price (compute <p> + 1))
    (make desk ^next <p>)
    (make rang ^name \\ <name>)))

(p drop
  (rang ^name <name>)
  (desk)
  -->
  (remove 1)
  (excise <name>))
`;
}

const REPORT = `(p show-quote (quote ^id <id> ^price <p>) --> (write left quote <id> <p> (crlf)))
(p show-desk (desk ^next <k>) --> (write left desk <k> (crlf)))
(p show-rang (rang) --> (write left rang (crlf)))`;

/** The seed decides only the order in which the quotes are made. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const quotes = listOf(QUOTES, (id) => make("quote", { id, price: 1 }));
  return {
    rules: rules(size),
    data: [...random.shuffle(quotes), make("desk", { next: 0 })],
    report: REPORT,
    check: (lines: string[][]): string | undefined => checkDesk(size, QUOTES, lines),
  };
}
