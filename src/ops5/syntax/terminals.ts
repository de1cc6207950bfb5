import type { Atom } from "./atoms.js";
import { Kind, type Token } from "./lexer.js";
import type { Operator } from "./tree.js";

/** A class of tokens that the grammar asks for. */
export class Terminal {
  constructor(
    readonly kinds: number,
    /** What to call it after "expected". Without one it goes unmentioned. */
    readonly label: string,
    private readonly accepts?: (value: Atom) => boolean,
  ) {}

  test(token: Token): boolean {
    return (token.kind & this.kinds) !== 0 && (!this.accepts || this.accepts(token.value));
  }
}

export const OPERATORS: ReadonlyMap<Atom, Operator> = new Map<Atom, Operator>([
  ["+", "+"],
  ["-", "-"],
  ["*", "*"],
  ["//", "//"],
  ["QUOTIENT", "quotient"],
  ["\\\\", "%"],
  ["\\", "%"],
  ["%", "%"],
]);

const BRACES = Kind.openBrace | Kind.closeBrace;
const PLAIN = Kind.number | Kind.symbol | Kind.arrow | Kind.minus | Kind.backslashes;
const MARKS = Kind.predicate | Kind.openChoice | Kind.closeChoice;
const FIELDS = Kind.attribute | Kind.flatFields;
const ATOM = PLAIN | MARKS | Kind.variable | Kind.quote;

function anyOf(kinds: number, label: string = ""): Terminal {
  return new Terminal(kinds, label);
}

function symbolExcept(label: string, ...names: Atom[]): Terminal {
  return new Terminal(Kind.symbol, label, (value) => !names.includes(value));
}

function word(name: string): Terminal {
  return new Terminal(Kind.symbol, "", (value) => value === name);
}

export const terminals = {
  open: anyOf(Kind.open),
  openPattern: anyOf(Kind.open, "a condition in parentheses"),
  openCall: anyOf(Kind.open, "("),
  flatList: anyOf(Kind.flatList),
  close: anyOf(Kind.close, ")"),
  openBrace: anyOf(Kind.openBrace),
  closeBrace: anyOf(Kind.closeBrace, "}"),
  caret: anyOf(Kind.caret),
  quote: anyOf(Kind.quote),
  minus: anyOf(Kind.minus),
  arrow: anyOf(Kind.arrow, "-->"),
  predicate: anyOf(Kind.predicate),
  openChoice: anyOf(Kind.openChoice),
  closeChoice: anyOf(Kind.closeChoice, ">>"),
  backslashes: anyOf(Kind.backslashes),
  variable: anyOf(Kind.variable, "a variable"),
  p: word("P"),
  compute: word("COMPUTE"),
  build: word("BUILD"),
  ruleName: anyOf(Kind.symbol | Kind.number, "the rule's name"),
  commandName: symbolExcept("a command's name", "P"),
  callName: symbolExcept("the name of an action or function", "COMPUTE", "BUILD"),
  attributeName: anyOf(PLAIN | Kind.variable, "an attribute's name"),
  anyAtom: anyOf(ATOM | BRACES | Kind.caret, "an atom"),
  tested: anyOf(PLAIN | Kind.variable, "a value"),
  testedOrAttribute: anyOf(PLAIN | Kind.variable | FIELDS, "a value"),
  compared: anyOf(PLAIN | Kind.variable | Kind.predicate, "a value"),
  chosen: anyOf(ATOM & ~Kind.closeChoice, "an atom"),
  valueOrAttribute: anyOf((ATOM & ~Kind.quote) | BRACES | FIELDS, "a value"),
  numeric: anyOf(Kind.number | Kind.variable, "a number or a variable"),
  symbol: new Terminal(Kind.symbol, "", (value) => !OPERATORS.has(value)),
  operator: new Terminal(
    ATOM,
    "an operator (+ - * // \\\\ quotient, with spaces around it)",
    (value) => OPERATORS.has(value),
  ),
  verbatim: anyOf(
    (ATOM & ~Kind.backslashes) | BRACES | Kind.caret | FIELDS | Kind.flatList,
    "an atom",
  ),
  notInserted: anyOf(ATOM & ~Kind.backslashes & ~Kind.variable),
} satisfies Record<string, Terminal>;
