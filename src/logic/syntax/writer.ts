// Writes terms as text that the reader takes back. It does not recurse.
import {
  Atom,
  CONS,
  CURLY,
  deref,
  Float,
  functorNamed,
  NIL,
  Struct,
  type Term,
  Var,
} from "../terms/terms.js";
import { LimitMet, oneMoreCell } from "../terms/thrown.js";
import { containsItself } from "../terms/walks.js";
import { ARGUMENT_PRIORITY, HIGHEST_PRIORITY, type Operators } from "./operators.js";
import { ESCAPES } from "./tokens.js";

export interface WriteOptions {
  /** Without them, every compound term but a list is written with its name in front. */
  operators?: Operators;
  quoted?: boolean;
  priority?: number;
  nameOf?(variable: Var): string;
  /** Stops with "..." after about so many characters. */
  width?: number;
}

/** A term of so many parts is looked at once, before more time goes into it. */
const LARGE = 50_000;
const NUMBERED = functorNamed("$VAR", 1);
const BARE_ATOM =
  /^(?:(?![\p{Lu}\p{Lt}])\p{L}[\p{L}\p{N}\p{M}_]*|(?!\/\*|\.$)[-+*/\\^<>=~:.?@#&$]+|[!;]|\[\]|\{\})$/u;
const ALPHANUMERIC = /[\p{L}\p{N}\p{M}_]/u;
const SYMBOL = /[-+*/\\^<>=~:.?@#&$]/;

function escaped(character: string): string {
  const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
  return `\\${letter ?? `${character.charCodeAt(0).toString(8)}\\`}`;
}

export function quotedAtom(name: string): string {
  return BARE_ATOM.test(name) ? name : `'${name.replace(/['\\\p{Cc}]/gu, escaped)}'`;
}

export function numberText(value: number | Float): string {
  if (typeof value === "number") return String(value);
  const real = value.value;
  if (!Number.isFinite(real)) return real > 0 ? "inf" : "-inf";
  const size = Math.abs(real);
  const isPlain = size === 0 || (size >= 1e-4 && size < 1e15);
  const [digits, exponent] = (isPlain ? String(size) : size.toExponential()).split("e");
  const sign = real < 0 || Object.is(real, -0) ? "-" : "";
  const power = exponent === undefined ? "" : `e${exponent}`;
  return `${sign}${digits}${digits.includes(".") ? "" : ".0"}${power}`;
}

/** The name that numbervars gives: A to Z, then A1. */
export function letterName(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26));
}

type Task = string | { term: Term; highest: number; isOperand?: boolean } | { tail: Term };

const item = (term: Term): Task => ({ term, highest: ARGUMENT_PRIORITY });
const operand = (term: Term, highest: number): Task => ({ term, highest, isOperand: true });

class Writer {
  private readonly pieces: string[] = [];
  private length = 0;
  private last = "";
  /** Whether the last piece was a prefix operator. */
  private isAfterPrefix = false;

  constructor(private readonly options: WriteOptions) {}

  write(whole: Term): string {
    const { priority = HIGHEST_PRIORITY, width = Number.POSITIVE_INFINITY } = this.options;
    const todo: Task[] = [{ term: whole, highest: priority }];
    for (let cells = 0; todo.length > 0; ) {
      if (this.length > width) return `${this.pieces.join("")}...`;
      const task = todo.pop() as Task;
      if (typeof task === "string") {
        this.add(task);
        continue;
      }
      const term = deref("tail" in task ? task.tail : task.term);
      if (term instanceof Struct) cells = oneMoreCell(cells);
      if (term instanceof Struct && cells === LARGE && containsItself(whole)) {
        throw new LimitMet("a term contains itself, as after X = f(X), and cannot be written.");
      }
      const parts =
        "tail" in task ? restOfList(term) : this.partsOf(term, task.highest, task.isOperand);
      for (let at = parts.length - 1; at >= 0; at--) todo.push(parts[at]);
    }
    return this.pieces.join("");
  }

  /** Keeps apart two pieces that would read as one token. */
  private add(piece: string): void {
    if (piece === "") return;
    const { last } = this;
    const first = piece[0];
    const wouldJoin =
      [ALPHANUMERIC, SYMBOL].some((kind) => kind.test(last) && kind.test(first)) ||
      (first === "'" && /['\d]/.test(last)) ||
      (this.isAfterPrefix &&
        (first === "(" || first === "{" || (last === "-" && /\d/.test(first))));
    if (wouldJoin) this.pieces.push(" ");
    this.pieces.push(piece);
    this.length += piece.length;
    this.last = piece[piece.length - 1];
    this.isAfterPrefix = false;
  }

  private atomText({ name }: Atom): string {
    return this.options.quoted ? quotedAtom(name) : name;
  }

  private partsOf(term: Term, highest: number, isOperand: boolean = false): Task[] {
    const { operators, nameOf } = this.options;
    if (typeof term === "number" || term instanceof Float) return [numberText(term)];
    if (term instanceof Var) return [nameOf?.(term) ?? `_G${term.id}`];
    if (term instanceof Atom) {
      const text = this.atomText(term);
      return isOperand && operators?.has(term.name) ? ["(", text, ")"] : [text];
    }
    const { functor, args } = term;
    if (functor === CONS) return ["[", item(args[0]), { tail: args[1] }];
    if (functor === CURLY) return ["{", { term: args[0], highest: HIGHEST_PRIORITY }, "}"];
    const number = deref(args[0]);
    if (operators && functor === NUMBERED && typeof number === "number" && number >= 0) {
      return [letterName(number)];
    }
    const parts = operators && this.withOperator(term, highest, operators);
    if (parts) return parts;
    const list = args.flatMap((arg, at) => (at > 0 ? [",", item(arg)] : [item(arg)]));
    return [`${this.atomText(functor.atom)}(`, ...list, ")"];
  }

  private withOperator(
    { functor, args }: Struct,
    highest: number,
    table: Operators,
  ): Task[] | undefined {
    const { name } = functor.atom;
    const isBinary = args.length === 2;
    const prefix = args.length === 1 ? table.prefix.get(name) : undefined;
    const operator =
      prefix ?? (args.length > 2 ? undefined : (isBinary ? table.infix : table.postfix).get(name));
    if (!operator) return undefined;
    const isBracketed = operator.priority > highest;
    const text = ",|".includes(name) ? name : this.atomText(functor.atom);
    if (isBracketed) this.add("(");
    const end = isBracketed ? ")" : "";
    if (prefix) {
      this.add(text);
      this.isAfterPrefix = true;
      return [operand(args[0], operator.right), end];
    }
    const left = operand(args[0], operator.left);
    if (!isBinary) return [left, text, end];
    const spaced = ALPHANUMERIC.test(text[0]) || text[0] === "'" ? ` ${text} ` : text;
    return [left, spaced, operand(args[1], operator.right), end];
  }
}

function restOfList(tail: Term): Task[] {
  if (tail === NIL) return ["]"];
  if (tail instanceof Struct && tail.functor === CONS) {
    return [",", item(tail.args[0]), { tail: tail.args[1] }];
  }
  return ["|", item(tail), "]"];
}

export function termText(term: Term, options: WriteOptions = {}): string {
  return new Writer(options).write(term);
}
