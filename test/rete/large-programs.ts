// Random OPS5 programs that are large and long: hundreds of elements, a stream of new numbers and
// symbols, and rules that are built, excised and replaced.
import { Random } from "../../src/support/random.js";

const CLASSES = ["a", "b", "c", "d"];
const KEYS = 24;
const ORDERS = ["<", "<=", ">", ">="];
const NAMES = 8;

export class Writer {
  constructor(seed) {
    this.random = new Random(seed);
    this.symbols = 0;
  }

  below = (count) => this.random.below(count);
  pick = (items) => items[this.below(items.length)];
  /** Few of these come twice, so their codes are soon free again. */
  fraction = () => (this.below(4000) + 0.5) / 40;
  symbol = () => (this.below(3) ? `s${this.below(4)}` : `new${this.symbols++}`);
  name = () => `r${this.below(NAMES)}`;

  make = () =>
    `(make ${this.pick(CLASSES)} ^k ${this.below(KEYS)} ^x ${this.fraction()} ^s ${this.symbol()})`;

  symbolTest = () =>
    this.pick([
      "",
      "",
      `^s ${this.symbol()}`,
      `^s <> ${this.symbol()}`,
      `^s << s0 ${this.symbol()} ${this.symbol()} >>`,
    ]);

  /** A condition that shares the key <k> and may compare with <x>. */
  later(className = this.pick(CLASSES)) {
    const order = this.pick(ORDERS);
    const x = this.pick(["", `^x ${order} <x>`, `^x ${order} ${this.fraction()}`]);
    return `(${className} ^k <k> ${x} ${this.symbolTest()})`;
  }

  /** The shapes that call for another join order, a cursor or an ordered index. */
  awkward(limit) {
    const [one, other] = [this.pick(CLASSES), this.pick(CLASSES)];
    const order = this.pick(ORDERS);
    const few = `^s s${this.below(4)}`;
    return this.pick([
      `(${one} ^k <k> ^x <x>) - (${one} ^x ${order} <x> ${this.symbolTest()})`,
      `(${one} ^k <k> ^x <x> ${few}) (${other} ^x { > <x> <= ${limit} } ^k ${order} <k>)`,
      `(${one} ^k <k> ^x <x> ${few}) (${other} ^k { >= <k> < <x> } ${few})`,
      `(${one} ^k <k> ^x <x> ${few}) (tick ^x <t>) - (${other} ^x { ${order} <x> < <t> })`,
      `(tick ^k <k> ^x <x>) (${one} ^x { > 10 ${order} ${limit} } ^k <j>) - (gate ^k <j>)`,
      `(${one} ^k <k> ^x <x> ${few}) (${other} ^k <j> ${few}) (tick ^k <k> ^x > <j>)`,
      `(${one} ^k <k> ^x <x>) - (blink) (tick)`,
      `(${one} ^k <k> ^x <x> ${few}) (${other} ^k { >= <k> < <x> } ^x ${order} <x> ${few})`,
      `(${one} ^k <k> ^x <x> ${few}) - (${other} ^k ${order} <k> ^x { > <k> < <x> })`,
    ]);
  }

  leftSide(limit = this.fraction()) {
    if (this.below(3) === 0) return this.awkward(limit);
    const key = this.below(5) ? "<k>" : `{ <k> ${this.below(KEYS)} }`;
    const x = this.below(3) ? `{ <x> ${this.pick(ORDERS)} ${limit} }` : "<x>";
    const conditions = [`(${this.pick(CLASSES)} ^k ${key} ^x ${x} ${this.symbolTest()})`];
    for (let more = this.below(5); more > 0; more--) {
      conditions.push(`${this.below(3) ? "" : "- "}${this.later()}`);
    }
    if (this.below(3) === 0) conditions.push("- (gate ^k <k>)");
    return conditions.join(" ");
  }

  action() {
    const x = `(compute (<x> * 7.25 + ${this.fraction()}) \\\\ 100)`;
    return this.pick([
      "(write <k> <x> (crlf))",
      "(write <k> (crlf))",
      `(modify 1 ^x ${x} ^s ${this.pick(["(genatom)", this.symbol()])})`,
      `(modify 1 ^k (compute (<k> + 5) \\\\ ${KEYS}) ^x ${x})`,
      `(remove 1) (make ${this.pick(CLASSES)} ^k ${this.below(KEYS)} ^x ${x} ^s (genatom))`,
      "(make gate ^k <k>)",
      "(make turn) (remove 1)",
      "(make gate ^k <k>) (cbind <gate>) (remove <gate>) (modify 1)",
      `(make order ^x ${x} ^name ${this.name()})`,
    ]);
  }

  rule = (name = this.name()) => `(p ${name} ${this.leftSide()} --> ${this.action()})`;

  /** What it builds tests a number that only the order and the new rule hold. */
  builder = () => `(p builder (order ^x <limit> ^name <name>) --> (remove 1) (bind <new>)
    (build \\\\ ${this.pick(["<name>", "<new>"])} ${this.leftSide("\\\\ <limit>")} --> (write built <x> (crlf)))
    (build \\\\ <new> ${this.leftSide("\\\\ <limit>")} --> (write brief <x> (crlf)) (excise \\\\ <new>)))`;

  /** One rule again and again, as when a user tries out thresholds. */
  tuning(name) {
    const rule = `(p ${name} ${this.leftSide("@")} --> (write tuned <x> (crlf))) (run 2)`;
    return Array.from({ length: 8 }, () => rule.replace("@", this.fraction())).join(" ");
  }

  command() {
    const name = this.name();
    return this.pick([
      this.rule(),
      this.tuning(name),
      this.tuning(name),
      `${this.rule(name)} (run 2) (excise ${name})`,
      this.builder(),
      `${this.make()} ${this.make()} ${this.make()}`,
      `(remove ${1 + this.below(600)} ${1 + this.below(600)})`,
      `(make gate ^k ${this.below(KEYS)})`,
      `(make tick ^k ${this.below(KEYS)} ^x ${this.fraction()}) (make turn)`,
      `(make blink ^k ${this.below(KEYS)})`,
      `(strategy ${this.pick(["lex", "mea"])})`,
      `(back ${1 + this.below(this.pick([3, 32]))})`,
      `(run 2) ${this.make()} (back ${1 + this.below(4)})`,
      this.below(4) ? "" : "(cs)",
    ]);
  }
}

/** An opening, and the steps that follow it. Each step ends in a run. */
export function largeProgram(seed, { elements = 250, steps = 50 } = {}) {
  const writer = new Writer(seed);
  const many = (count, one) => Array.from({ length: count }, (_, at) => one(at));
  const opening = [
    ...CLASSES.map((name) => `(literalize ${name} k x s)`),
    "(literalize gate k) (literalize blink k) (literalize order x name)",
    "(literalize tick k x) (literalize turn) (make tick ^k 3 ^x 50)",
    `(p turn (turn) (tick ^k <k>) --> (remove 1) (modify 2 ^k (compute (<k> + 7) \\\\ ${KEYS})))`,
    "(p open (gate ^k <k>) (blink ^k <= <k>) --> (remove 1))",
    "(p blink (blink ^k <k>) --> (make gate ^k <k>) (cbind <gate>) (remove <gate>))",
    writer.builder(),
    ...many(NAMES, (at) => writer.rule(`r${at}`)),
    ...many(elements, writer.make),
  ];
  return {
    opening: opening.join("\n"),
    steps: many(steps, () => `${writer.command()} (run ${1 + writer.below(12)})`),
  };
}
