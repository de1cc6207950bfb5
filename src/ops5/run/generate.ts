// Writes a hot right side out as one JavaScript function, which V8 can then optimise as a whole.
//
// Only the usual case of each part is written out. All else, and every fault, is left to the part's
// own closure. Nothing of a user's text gets into the source: it is made of the fixed pieces below
// and of whole numbers, and anything more is passed in by reference.
import { NIL } from "../../rete/codes.js";
import { FIELDS, LENGTH } from "../../rete/elements.js";
import { LARGEST_INTEGER } from "../syntax/atoms.js";
import type { Operator } from "../syntax/tree.js";
import {
  type Effect,
  type ElementReference,
  type Numeric,
  placesOf,
  type Single,
  type Slot,
} from "./compiled.js";
import type { Scope } from "./scope.js";

/** V8 is slow to optimise a longer function, or never does. */
const MOST_LINES = 500;

/** The name of a variable in the generated code, or a whole number. */
type Name = string | number;

/** Any operation but the remainder, which is right as long as its result is a number below 2^53. */
function native(left: Name, operator: Operator, right: Name, truncates: boolean): string {
  if (operator === "quotient") return `Math.floor(${left} / ${right})`;
  if (operator === "//") return `${truncates ? "Math.trunc" : ""}(${left} / ${right})`;
  return `${left} ${operator === "+" ? "+" : operator === "-" ? "-" : "*"} ${right}`;
}

/** The number that a code stands for, or NaN. */
const numberIn = (code: Name): string =>
  `(${code} & 1) === 0 ? ${code} >> 1 : (${code} & 2) === 0 ? NaN : numbers.boxed[${code} >> 2]`;

class RightSideWriter {
  readonly lines: string[] = [];
  readonly references: unknown[] = [];
  /** The variable that holds each expression which cannot change during a firing. */
  private readonly known = new Map<string, Name>();

  constructor(private readonly integerDivision: boolean) {}

  action(effect: Effect, index: number): void {
    this.lines.push(`runtime.action = ${index};`);
    if (effect.kind === "remove") {
      for (const target of effect.targets) {
        this.lines.push(`memory.remove(${this.element(target)});`);
      }
    } else if (effect.kind === "bind") {
      const code = this.code(effect.single);
      this.lines.push(`bound[${effect.index}] = ${code};`);
      this.known.set(`bound[${effect.index}]`, code);
    } else if (effect.kind === "other" || !this.make(effect)) {
      this.lines.push(`${this.reference(effect.run)}();`);
    }
  }

  /** Builds the element of a `make` or `modify` in place, if its shape is known. */
  private make(effect: Extract<Effect, { slots: Slot[] }>): boolean {
    const places = placesOf(effect.slots);
    if (!places) return false;
    const original = effect.kind === "modify" ? this.element(effect.target) : undefined;
    const codes = new Map(places.map(([field, single]) => [field, this.code(single)]));
    const length = Math.max(-1, ...codes.keys()) + 1;
    if (original === undefined) {
      for (let field = 0; field < length; field++) if (!codes.has(field)) codes.set(field, NIL);
    } else this.lines.push(`memory.remove(${original});`);
    const element = this.define(
      original === undefined
        ? `memory.reserve(${length})`
        : `memory.reserveCopy(${original}, ${length})`,
    );
    const cells = this.define("store.cells");
    for (const [field, code] of codes) {
      this.lines.push(`${cells}[${element} + ${FIELDS + field}] = ${code};`);
    }
    this.lines.push(
      `memory.enter(${element}, ${original ?? 0});`,
      `runtime.lastMade = ${element};`,
    );
    return true;
  }

  private element({ matched, get }: ElementReference): Name {
    return matched === undefined ? this.call(get) : this.once(`runtime.matched[${matched}]`);
  }

  private code(single: Single): Name {
    switch (single.kind) {
      case "constant":
        return single.code;
      case "bound":
        return this.once(`bound[${single.index}]`);
      case "field": {
        // A matched element stays readable to the end of the firing, even if it is removed.
        const element = this.once(`runtime.matched[${single.element}]`);
        const isSet = `store.cells[${element} + ${LENGTH}] > ${single.field}`;
        return this.once(`${isSet} ? store.cells[${element} + ${FIELDS + single.field}] : ${NIL}`);
      }
      case "number": {
        const n = this.number(single.number);
        const boxed = `(given[0] = ${n}, boxes.codeOfGiven())`;
        const code = this.define(`(${n} << 1) >> 1 === ${n} ? ${n} << 1 : ${boxed}`);
        // What a later action reads back from a `bind`.
        this.known.set(numberIn(code), this.define(`${n} + 0`));
        return code;
      }
      default:
        return this.call(single.get);
    }
  }

  private number(numeric: Numeric): Name {
    switch (numeric.kind) {
      case "constant":
        return this.reference(numeric.value);
      case "variable": {
        const code = this.code(numeric.single);
        const number = numberIn(code);
        const isChecked = this.known.has(number);
        const n = this.once(number);
        // A symbol gives NaN, and the closure then throws the fault.
        if (!isChecked) this.lines.push(`if (${n} !== ${n}) ${this.reference(numeric.get)}();`);
        return n;
      }
      case "compute":
        return this.compute(numeric);
      default:
        return this.call(numeric.get);
    }
  }

  private compute(compute: Extract<Numeric, { kind: "compute" }>): Name {
    const operands = compute.operands.map((operand) => this.number(operand));
    const at = this.reference(compute.at);
    return operands.reduceRight((right, left, index) => {
      const checked = `${this.reference(compute.operations[index])}(${left}, ${right}, ${at})`;
      const operator = compute.operators[index];
      if (operator === "%") {
        return this.define(`${left} >= 0 && ${right} > 0 ? ${left} % ${right} : ${checked}`);
      }
      const n = this.define(native(left, operator, right, this.integerDivision));
      this.lines.push(
        `if (!(${n} < ${LARGEST_INTEGER} && ${n} > -${LARGEST_INTEGER})) ${checked};`,
      );
      return n;
    });
  }

  private define(expression: string): Name {
    const name = `v${this.lines.length}`;
    this.lines.push(`const ${name} = ${expression};`);
    return name;
  }

  private once(expression: string): Name {
    const name = this.known.get(expression) ?? this.define(expression);
    this.known.set(expression, name);
    return name;
  }

  private call(closure: () => unknown): Name {
    return this.define(`${this.reference(closure)}()`);
  }

  private reference(value: unknown): Name {
    return `r${this.references.push(value) - 1}`;
  }
}

/** Set by the first refusal, since a browser reports each one. */
let isForbidden = false;

/** One function for all of a rule's actions, unless that is of no use or is forbidden here. */
export function generate(scope: Scope, effects: readonly Effect[]): (() => void) | undefined {
  if (isForbidden || effects.every(({ kind }) => kind === "other")) return undefined;
  const writer = new RightSideWriter(scope.runtime.integerDivision);
  for (const [index, effect] of effects.entries()) writer.action(effect, index);
  const { lines, references } = writer;
  if (lines.length > MOST_LINES) return undefined;
  const source = [
    '"use strict";',
    "const { runtime, bound } = scope, { memory, store } = runtime, { numbers } = store;",
    "const { boxes } = runtime.values, { given } = boxes;",
    ...references.map((_, at) => `const r${at} = references[${at}];`),
    "return function fire() {",
    ...lines,
    "};",
  ];
  try {
    return new Function("scope", "references", source.join("\n"))(scope, references);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
}
