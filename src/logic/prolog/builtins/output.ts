// Writing, and the clock.
import { numberText, termText } from "../../syntax/writer.js";
import { evaluate, realOf } from "../../terms/arithmetic.js";
import { deref, Float, listOf, NIL, type Term } from "../../terms/terms.js";
import { oneMoreCell, standardError } from "../../terms/thrown.js";
import { splitList } from "../../terms/walks.js";
import type { Builtin, Context } from "../code.js";
import { atomicText, atomOf, type Builtins, characterOf, integerOf, textOf } from "./arguments.js";
import { action } from "./database.js";

const DIRECTIVE = /~(\d+|\*|`.)?(.?)|[^~]+/gsu;
const MOST_DIGITS = 100;

const shown = (term: Term, { database }: Context, quoted: boolean): string =>
  termText(term, { operators: database.operators, quoted });

const writing = (quoted: boolean, end: string = ""): Builtin =>
  action(([term], context) => context.write(shown(term, context, quoted) + end));

const repeated = (text: string, count: number): string =>
  text.repeat(Math.max(0, oneMoreCell(count) - 1));

/** As C writes it, with at least two digits of exponent. */
const exponential = (value: number, digits: number): string =>
  value.toExponential(digits).replace(/(?<=e.)\d$/, "0$&");

/** Text since the last column stop, with the places where it may be filled out. */
class Columns {
  private done = "";
  private pieces = [""];
  private fills: string[] = [];

  add(text: string): void {
    this.pieces[this.pieces.length - 1] += text;
    if (text.includes("\n")) this.stopAt(0);
  }

  allowFill(fill: string): void {
    this.fills.push(fill);
    this.pieces.push("");
  }

  get column(): number {
    return this.done.length - this.done.lastIndexOf("\n") - 1;
  }

  stopAt(column: number): string {
    if (this.fills.length === 0) this.allowFill(" ");
    const { pieces, fills } = this;
    const room = Math.max(0, column - this.column - pieces.join("").length);
    const each = Math.floor(room / fills.length);
    const padding = fills.map((fill, at) =>
      repeated(fill, at === fills.length - 1 ? room - each * at : each),
    );
    this.done += pieces.map((piece, at) => piece + (padding[at] ?? "")).join("");
    [this.pieces, this.fills] = [[""], []];
    return this.done;
  }
}

function formatted(pattern: string, given: Term, context: Context): string {
  const { items, tail } = splitList(given);
  const args = tail === NIL ? items : [deref(given)];
  const next = (): Term => {
    if (args.length === 0) throw standardError("format", "format has too few arguments");
    return args.shift() as Term;
  };
  const out = new Columns();
  for (const [whole, prefix, letter] of pattern.matchAll(DIRECTIVE)) {
    const fill = prefix?.startsWith("`") ? prefix.slice(1) : undefined;
    const count = prefix === "*" ? integerOf(next()) : prefix && !fill ? Number(prefix) : undefined;
    const digits = Math.max(0, Math.min(count ?? 6, MOST_DIGITS));
    if (letter === undefined) out.add(whole);
    else if (["w", "p", "q"].includes(letter)) out.add(shown(next(), context, letter !== "w"));
    else if (letter === "a") out.add(atomicText(next()));
    else if (letter === "s") out.add(textOf(next()));
    else if (letter === "d" && !count) out.add(numberText(integerOf(next())));
    else if (letter === "D") out.add(integerOf(next()).toLocaleString("en-US"));
    else if (letter === "f") out.add(realOf(evaluate(next())).toFixed(digits));
    else if (letter === "e") out.add(exponential(realOf(evaluate(next())), digits));
    else if (letter === "c") out.add(repeated(characterOf(next()), count ?? 1));
    else if (letter === "n") out.add(repeated("\n", count ?? 1));
    else if (letter === "~") out.add("~");
    else if (letter === "i") next();
    else if (letter === "t") out.allowFill(fill ?? " ");
    else if (letter === "|") out.stopAt(count ?? 0);
    else if (letter === "+") out.stopAt(out.column + (count ?? 8));
    else throw standardError("format", `format has no directive ${whole}`);
  }
  if (args.length > 0) throw standardError("format", "format has too many arguments");
  return out.stopAt(0);
}

/** In milliseconds, as a total and as the time since it was last asked for. */
function statistics([key, value]: readonly Term[], { store, database }: Context): boolean {
  const { name } = atomOf(key);
  const now = Math.round(performance.now());
  if (name === "cputime") return store.unify(value, new Float(now / 1000));
  if (name !== "runtime" && name !== "walltime")
    throw standardError("domain_error", "statistics_key", key);
  const before = database.globals.get(`$${name}`) ?? 0;
  database.globals.set(`$${name}`, now);
  return store.unify(value, listOf([now, now - integerOf(before)]));
}

const put = action(([character], context) => context.write(characterOf(character)));

export const OUTPUT_BUILTINS: Builtins = {
  "write/1": writing(false),
  "print/1": writing(true),
  "writeq/1": writing(true),
  "writeln/1": writing(false, "\n"),
  "write_canonical/1": action(([term], context) => context.write(termText(term, { quoted: true }))),
  "nl/0": action((_, context) => context.write("\n")),
  "tab/1": action(([count], context) => context.write(repeated(" ", integerOf(evaluate(count))))),
  "flush_output/0": (): boolean => true,
  "put/1": put,
  "put_char/1": put,
  "format/1": action(([pattern], context) =>
    context.write(formatted(textOf(pattern), NIL, context)),
  ),
  "format/2": action(([pattern, args], context) =>
    context.write(formatted(textOf(pattern), args, context)),
  ),
  "statistics/2": statistics,
};
