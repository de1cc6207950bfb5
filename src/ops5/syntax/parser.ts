// The grammar of one top-level form, by recursive descent. What each action and command takes is
// checked later, where one mistake does not hide the next.
//
//     form       ( p name condition* --> action* )  |  ( name term* )
//     condition  -? pattern  |  -? { variable pattern }  |  -? { pattern variable }
//     pattern    ( item* )
//     item       attribute  |  test  |  { test* }
//     test       predicate? value  |  predicate? ( compute sum )  |  << atom* >>
//     value      constant  |  variable  |  // atom
//     action     function  |  ( build piece* )
//     function   ( name term* )  |  ( compute sum )
//     term       attribute  |  value  |  function
//     sum        operand  |  operand operator sum
//     operand    constant  |  variable  |  function  |  ( sum )
//     piece      atom  |  ( piece* )  |  \\ variable  |  \\ function
import type { Predicate } from "../../rete/matcher.js";
import { type Atom, atomText } from "./atoms.js";
import { Kind, type Token } from "./lexer.js";
import type { SourceText } from "./source.js";
import type * as Tree from "./tree.js";

const BRACES = Kind.openBrace | Kind.closeBrace;
/** What stands for itself in a condition. */
const PLAIN = Kind.number | Kind.symbol | Kind.arrow | Kind.minus | Kind.backslashes;
const MARKS = Kind.predicate | Kind.openChoice | Kind.closeChoice;
const ATOM = PLAIN | MARKS | Kind.variable | Kind.quote;
const ATTRIBUTE = Kind.attribute | Kind.caret;

const OPERATORS = new Map<Atom, Tree.Operator>([
  ["+", "+"],
  ["-", "-"],
  ["*", "*"],
  ["//", "//"],
  ["QUOTIENT", "quotient"],
  ["\\\\", "%"],
  ["\\", "%"],
  ["%", "%"],
]);

const A_CONDITION = "a condition in parentheses";
const A_FUNCTION = "the name of an action or function";

/** A token that the grammar has no place for. */
export class UnexpectedToken {
  constructor(
    /** Its index among the form's tokens. */
    readonly at: number,
    /** What could have stood there, in words. */
    readonly expected: string,
  ) {}
}

const verbatim = ({ start, end }: Token): Tree.Verbatim => ({ kind: "verbatim", start, end });
const isWord = ({ kind, value }: Token, word: string): boolean =>
  kind === Kind.symbol && value === word;

/** Each method takes the tokens of its part. Their parentheses balance, so none reads past the end. */
class Parser {
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly source: SourceText,
  ) {}

  form(): Tree.RuleSyntax | Tree.Call {
    const open = this.take();
    const head = this.expect(Kind.symbol, "a command's name");
    if (head.value !== "P") return this.call(open, head);
    const name = this.expect(Kind.symbol | Kind.number, "the rule's name");
    const conditions: Tree.ConditionSyntax[] = [];
    while (!this.skip(Kind.arrow)) conditions.push(this.condition());
    const actions: Tree.Action[] = [];
    while (!this.skip(Kind.close)) actions.push(this.action());
    const nameSpan = { start: name.start, end: name.end };
    const ruleName =
      typeof name.value === "number" ? String(name.value) : atomText(this.atom(name));
    const { start } = open;
    const end = this.end();
    return { kind: "rule", name: ruleName, nameSpan, conditions, actions, start, end };
  }

  private condition(): Tree.ConditionSyntax {
    const { start } = this.next();
    const negated = this.skip(Kind.minus);
    let elementVariable: Tree.Variable | undefined;
    let items: Tree.ConditionSyntax["items"];
    if (this.skip(Kind.openBrace)) {
      const before = this.sees(Kind.variable) ? this.take() : undefined;
      items = this.pattern(before ? A_CONDITION : `${A_CONDITION} or a variable`);
      elementVariable = this.leaf(
        before ?? this.expect(Kind.variable, "a variable"),
      ) as Tree.Variable;
      this.expect(Kind.closeBrace, "}");
    } else items = this.pattern(negated ? A_CONDITION : `${A_CONDITION} or -->`);
    return { negated, elementVariable, items, start, end: this.end() };
  }

  private pattern(expected: string): Tree.ConditionSyntax["items"] {
    this.expect(Kind.open, expected);
    const items: Tree.ConditionSyntax["items"] = [];
    while (!this.skip(Kind.close)) {
      if (this.sees(ATTRIBUTE)) items.push(this.attribute());
      else if (this.sees(Kind.openBrace)) items.push(this.conjunction());
      else items.push(this.test("a value or )"));
    }
    // A list that was pushed to keeps room for many more, and these last as long as the rule.
    return items.slice();
  }

  private attribute(): Tree.Attribute {
    const token = this.take();
    const { kind, start, end } = token;
    const name: Tree.Attribute["name"] =
      kind === Kind.attribute
        ? { kind: "constant", value: this.atom(token, start + 1), start: start + 1, end }
        : this.leaf(this.expect(PLAIN | Kind.variable, "an attribute's name"));
    return { kind: "attribute", name, start, end: name.end };
  }

  private conjunction(): Tree.Conjunction {
    const { start } = this.take();
    const tests: Tree.Test[] = [];
    while (!this.skip(Kind.closeBrace)) tests.push(this.test("a value or }"));
    return { kind: "conjunction", tests: tests.slice(), start, end: this.end() };
  }

  private test(expected: string): Tree.Test {
    const { start, value } = this.next();
    if (this.skip(Kind.openChoice)) {
      const values: Atom[] = [];
      while (!this.skip(Kind.closeChoice))
        values.push(this.atom(this.expect(ATOM, "an atom or >>")));
      return { kind: "choice", values: values.slice(), start, end: this.end() };
    }
    const hasPredicate = this.skip(Kind.predicate);
    const isComputed = this.sees(Kind.open) && isWord(this.tokens[this.at + 1], "COMPUTE");
    const operand = isComputed
      ? (this.function(this.take(), A_FUNCTION) as Tree.Compute)
      : this.value(PLAIN | Kind.predicate, hasPredicate ? "a value" : expected);
    const predicate = hasPredicate ? (value as Predicate) : "=";
    return { kind: "comparison", predicate, operand, start, end: operand.end };
  }

  /** `constants` are the kinds of token that stand for themselves here. */
  private value(constants: number, expected: string): Tree.Constant | Tree.Variable {
    const { start } = this.next();
    if (!this.skip(Kind.quote)) return this.leaf(this.expect(constants | Kind.variable, expected));
    const token = this.expect(ATOM | BRACES | Kind.caret, "an atom");
    return { kind: "constant", value: this.atom(token), start, end: token.end };
  }

  private leaf(token: Token): Tree.Constant | Tree.Variable {
    const { kind, value, start, end } = token;
    if (kind === Kind.variable) return { kind: "variable", name: value as string, start, end };
    return { kind: "constant", value: this.atom(token), start, end };
  }

  /** A token as a constant. The lexer has folded its case, as keywords need. */
  private atom({ kind, value, start, end }: Token, from: number = start): Atom {
    const { spelling, text } = this.source;
    if (!spelling.keepsCase || kind === Kind.number) return value;
    const word = text.slice(from, end);
    return word[0] === "|" || word[0] === '"' ? spelling.quoted(word) : spelling.bare(word);
  }

  private action(): Tree.Action {
    const open = this.expect(Kind.open, ") or (");
    if (!isWord(this.next(), "BUILD")) return this.function(open, A_FUNCTION);
    this.take();
    const pieces = this.pieces([]);
    return { kind: "build", pieces, start: open.start, end: this.take().end };
  }

  private function(open: Token, expected: string): Tree.Call | Tree.Compute {
    if (isWord(this.next(), "BUILD")) throw new UnexpectedToken(this.at, expected);
    const name = this.expect(Kind.symbol, expected);
    return name.value === "COMPUTE" ? this.sum(open) : this.call(open, name);
  }

  private call({ start }: Token, name: Token): Tree.Call {
    const terms: Tree.Term[] = [];
    while (!this.skip(Kind.close)) {
      if (this.sees(ATTRIBUTE)) terms.push(this.attribute());
      else if (this.sees(Kind.open)) terms.push(this.function(this.take(), A_FUNCTION));
      else terms.push(this.value(PLAIN | MARKS | BRACES, "a value or ( or )"));
    }
    const nameSpan = { start: name.start, end: name.end };
    const end = this.end();
    return { kind: "call", name: name.value as string, nameSpan, terms: terms.slice(), start, end };
  }

  private sum({ start }: Token): Tree.Compute {
    const operands = [this.operand()];
    const operators: Tree.Operator[] = [];
    while (!this.skip(Kind.close)) {
      const operator = this.sees(ATOM) && OPERATORS.get(this.next().value);
      if (!operator) {
        const expected = "an operator (+ - * // \\\\ quotient, with spaces around it) or )";
        throw new UnexpectedToken(this.at, expected);
      }
      this.take();
      operators.push(operator);
      operands.push(this.operand());
    }
    const end = this.end();
    return {
      kind: "compute",
      operands: operands.slice(),
      operators: operators.slice(),
      start,
      end,
    };
  }

  private operand(): Tree.Operand {
    const token = this.next();
    const isSymbol = token.kind === Kind.symbol && !OPERATORS.has(token.value);
    if (isSymbol || this.sees(Kind.number | Kind.variable)) return this.leaf(this.take());
    this.expect(Kind.open, "a number or a variable or (");
    // A parenthesis before a symbol opens a function; before anything else it groups.
    if (this.sees(Kind.number | Kind.variable | Kind.open)) return this.sum(token);
    return this.function(token, `${A_FUNCTION} or a number or a variable or (`);
  }

  /** The rule inside a build is only text until its values are in place. Stops before the `)`. */
  private pieces(pieces: Tree.Build["pieces"]): Tree.Build["pieces"] {
    while (!this.sees(Kind.close)) {
      const token = this.take();
      if (token.kind === Kind.open) {
        pieces.push(verbatim(token));
        this.pieces(pieces).push(verbatim(this.take()));
      } else if (token.kind !== Kind.backslashes) pieces.push(verbatim(token));
      else if (this.sees(Kind.variable)) pieces.push(this.leaf(this.take()));
      else if (this.sees(Kind.open)) pieces.push(this.function(this.take(), A_FUNCTION));
      else if (this.sees(Kind.backslashes)) pieces.push(verbatim(this.take()));
      else pieces.push(verbatim(token), verbatim(this.expect(ATOM, "a variable or (")));
    }
    return pieces;
  }

  private next(): Token {
    return this.tokens[this.at];
  }

  private sees(kinds: number): boolean {
    return (this.tokens[this.at].kind & kinds) !== 0;
  }

  private take(): Token {
    return this.tokens[this.at++];
  }

  /** Takes the next token if it is of one of these kinds. */
  private skip(kinds: number): boolean {
    if ((this.tokens[this.at].kind & kinds) === 0) return false;
    this.at++;
    return true;
  }

  private expect(kinds: number, expected: string): Token {
    if ((this.tokens[this.at].kind & kinds) === 0) throw new UnexpectedToken(this.at, expected);
    return this.tokens[this.at++];
  }

  /** Where the last token that was taken ends. */
  private end(): number {
    return this.tokens[this.at - 1].end;
  }
}

/** The tree of the tokens from a top-level `(` to its `)`. Throws an UnexpectedToken. */
export function parseTokens(
  tokens: readonly Token[],
  source: SourceText,
): Tree.RuleSyntax | Tree.Call {
  return new Parser(tokens, source).form();
}
