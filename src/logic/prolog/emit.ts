// Writes JavaScript that does what template.ts does with the same templates. Only numbers and names
// of our own go into the text: a program's atoms reach it as constants.
import { evaluate, realOf } from "../terms/arithmetic.js";
import { CONSTANTS, LISTS, STRUCTURES, stepBetween, VARIABLE_TERM } from "../terms/store.js";
import { CONS, Struct, Var } from "../terms/terms.js";
import { COMPOUND, FIRST, SEEN, SIMPLE, type Template } from "./template.js";

const HELPERS = { Var, Struct, evaluate, realOf, stepBetween };

export const dereferencing = (name: string): string =>
  `while (${name} instanceof Var && ${name}.ref !== undefined) ${name} = ${name}.ref;`;

/** One function's text. A slot that it fills is a local variable, and any other is in `values`. */
export class Emitter {
  readonly filled: Set<number> = new Set();
  private readonly constants = new Map<unknown, string>();
  private readonly locals = new Set<string>();

  constant(value: unknown): string {
    if (typeof value === "number") return `(${value})`;
    if (!this.constants.has(value)) this.constants.set(value, `k${this.constants.size}`);
    return this.constants.get(value) as string;
  }

  temporary(): string {
    const name = `t${this.locals.size}`;
    this.locals.add(name);
    return name;
  }

  build(template: Template): string {
    const { kind, slot } = template;
    if (kind === FIRST) return `(${this.fill(slot)} = new Var())`;
    if (kind === SEEN) return this.filled.has(slot) ? `v${slot}` : `values[${slot}]`;
    if (kind !== COMPOUND) return this.constant(template.term);
    const args = template.args.map((one) => this.build(one));
    return `new Struct(${this.constant(template.functor)}, [${args.join(", ")}])`;
  }

  /** Statements that return false unless the term `given` matches. */
  match(template: Template, given: string): string {
    const { kind } = template;
    if (kind === FIRST) return `${this.fill(template.slot)} = ${given};`;
    const term = this.temporary();
    if (kind !== COMPOUND && kind !== SIMPLE) {
      const other = this.temporary();
      return `${term} = ${given}; ${other} = ${this.build(template)};
        ${dereferencing(term)} ${dereferencing(other)}
        if (${term} instanceof Var && !(${other} instanceof Var)) {
          steps[${VARIABLE_TERM}]++; store.bind(${term}, ${other});
        } else if (!store.unify(${term}, ${other})) return false;`;
    }
    const own = this.constant(template.term);
    const isSame =
      kind === SIMPLE
        ? `${term} === ${own}`
        : `${term} instanceof Struct && ${term}.functor === ${this.constant(template.functor)}`;
    const step = kind === SIMPLE ? CONSTANTS : template.functor === CONS ? LISTS : STRUCTURES;
    const parts = template.args.map((one, at) => this.match(one, `${term}.args[${at}]`));
    return `${term} = ${given}; ${dereferencing(term)}
      if (${isSame}) { steps[${step}]++; ${parts.join("\n")} }
      else if (${term} instanceof Var) { steps[${VARIABLE_TERM}]++; store.bind(${term}, ${this.build(template)}); }
      else { steps[stepBetween(${term}, ${own})]++; return false; }`;
  }

  calculate(template: Template): string {
    const { apply, args, kind, term } = template;
    if (apply)
      return `${this.constant(apply)}(${args.map((one) => this.calculate(one)).join(", ")})`;
    if (kind === SIMPLE && typeof term === "number") return this.constant(term);
    const value = this.temporary();
    const bound = `${value} instanceof Var && typeof ${value}.ref === "number" ? ${value}.ref`;
    return `(typeof (${value} = ${this.build(template)}) === "number" ? ${value} : ${bound} : evaluate(${value}))`;
  }

  /** Throws an EvalError where Node forbids generated code. */
  finish<Made>(parameters: string, body: string): Made {
    const names = [...Object.keys(HELPERS), ...this.constants.values()];
    const locals = this.locals.size > 0 ? `let ${[...this.locals].join(", ")};` : "";
    const text = `"use strict"; return function (engine, ${parameters}) {
      const { store } = engine; const { steps } = store; ${locals}\n${body}\n};`;
    return new Function(...names, text)(...Object.values(HELPERS), ...this.constants.keys());
  }

  private fill(slot: number): string {
    this.filled.add(slot);
    this.locals.add(`v${slot}`);
    return `v${slot}`;
  }
}
