// Reads terms by operator precedence, one clause at a time, since a directive may change the operators.
import { clip, type InputError } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { MOST_NESTING } from "../limits.js";
import {
  Atom,
  CURLY,
  codesOf,
  Float,
  listOf,
  NIL,
  Struct,
  type Term,
  Var,
} from "../terms/terms.js";
import { ARGUMENT_PRIORITY, HIGHEST_PRIORITY, type Operators } from "./operators.js";
import type { Source, Spot } from "./source.js";
import { type Token, Tokens } from "./tokens.js";

export interface ReadTerm {
  term: Term;
  spot: Spot;
  /** The named ones, in order of first appearance. */
  variables: Map<string, Var>;
  /** The offsets of those that appear once, unless they start with _. */
  singletons: Map<string, number>;
  /** Where each argument starts, for every compound term but a list. */
  offsets: Map<Struct, number[]>;
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const RESPELLED: ReadonlyMap<string, string> = new Map([
  ["<=", "=<"],
  ["<>", "\\= or =\\="],
]);
const CONSTRAINT = /^#|^ins?$/;

export class Reader {
  private readonly tokens: Tokens;
  private token: Token | undefined = undefined;
  private variables = new Map<string, Var>();
  private singletons = new Map<string, number>();
  private offsets = new Map<Struct, number[]>();
  private depth = 0;
  /** Of the term that `operand` has just read. */
  private priority = 0;

  constructor(
    private readonly source: Source,
    private readonly operators: Operators,
  ) {
    this.tokens = new Tokens(source);
  }

  /** Undefined at the end of the text. A mistake is an InputError with its place. */
  next(needsStop: boolean = true): ReadTerm | undefined {
    const { kind, offset } = this.peek();
    if (kind === "end") return undefined;
    this.variables = new Map();
    this.singletons = new Map();
    this.offsets = new Map();
    const term = this.term(HIGHEST_PRIORITY);
    const last = this.take();
    if (last.kind === "end" && needsStop) {
      throw this.tokens.error(offset, "this clause does not end with a full stop.");
    }
    if (last.kind !== "stop" && last.kind !== "end") throw this.unexpected(last, "a full stop");
    const { source, variables, singletons, offsets } = this;
    return { term, spot: { source, offset }, variables, singletons, offsets };
  }

  /** The one term that is the whole text, such as a goal. Its full stop may be left out. */
  only(): ReadTerm {
    const read = this.next(false);
    const after = this.peek();
    if (read && after.kind === "end") return read;
    throw this.tokens.error(
      after.offset,
      read ? "only one term may stand here." : "this is empty.",
    );
  }

  private peek(): Token {
    this.token ??= this.tokens.next();
    return this.token;
  }

  private take(): Token {
    const token = this.peek();
    this.token = undefined;
    return token;
  }

  private isNext(punctuation: string): boolean {
    const { kind, text } = this.peek();
    return kind === "punctuation" && text === punctuation;
  }

  private skip(punctuation: string): boolean {
    const isThere = this.isNext(punctuation);
    if (isThere) this.take();
    return isThere;
  }

  private close(opener: Token): void {
    const closer = CLOSERS[opener.text];
    if (this.skip(closer)) return;
    const found = this.peek();
    if (found.kind !== "stop" && found.kind !== "end") throw this.unexpected(found, closer);
    throw this.tokens.error(opener.offset, `this ${opener.text} is not closed with ${closer}.`);
  }

  private unexpected({ kind, text, offset, isSpaced }: Token, wanted: string): InputError {
    let reason = `an operator, a comma or ${wanted} is missing before ${clip(text)}.`;
    if (kind === "name" && this.operators.infix.has(text)) {
      reason = `the priority of ${text} is too high here. Put its term in parentheses.`;
    } else if (kind === "name" && RESPELLED.has(text)) {
      reason = `${text} is no operator. Write ${RESPELLED.get(text)}.`;
    } else if (kind === "name" && CONSTRAINT.test(text)) {
      reason = `${clip(text)} is no operator, and there are no constraints.`;
    } else if (kind === "punctuation" && text === "(" && isSpaced) {
      reason = "a name must touch the ( of its arguments, or else an operator is missing.";
    } else if (kind === "punctuation" && ")]}".includes(text)) {
      reason = `${wanted} must come before this ${text}.`;
    }
    return this.tokens.error(offset, reason);
  }

  private compound(name: string, args: Term[], offsets: number[]): Struct {
    const made = new Struct(Atom.of(name).functor(args.length), args);
    this.offsets.set(made, offsets);
    return made;
  }

  /** An argument or an item may have any operator but the comma and the bar. */
  private term(highest: number, isItem: boolean = false): Term {
    const start = this.peek().offset;
    if (++this.depth > MOST_NESTING) {
      throw this.tokens.error(start, `terms are nested more than ${grouped(MOST_NESTING)} deep.`);
    }
    let left = this.operand(highest, isItem);
    for (let priority = this.priority; ; ) {
      const { kind, text } = this.peek();
      const mayBe = kind === "name" || (kind === "punctuation" && !isItem && ",|".includes(text));
      if (!mayBe) break;
      const { infix, postfix } = this.operators;
      const [between, after] = [infix.get(text), postfix.get(text)].map((one) =>
        one && one.priority <= highest && priority <= one.left ? one : undefined,
      );
      if (!between && !after) break;
      this.take();
      if (between && (!after || this.startsTerm())) {
        const offsets = [start, this.peek().offset];
        left = this.compound(text, [left, this.term(between.right, isItem)], offsets);
        priority = between.priority;
      } else {
        left = this.compound(text, [left], [start]);
        priority = after?.priority ?? 0;
      }
    }
    this.depth--;
    return left;
  }

  private startsTerm(): boolean {
    const { kind, text } = this.peek();
    if (kind === "punctuation") return text in CLOSERS;
    return kind !== "stop" && kind !== "end";
  }

  private operand(highest: number, isItem: boolean): Term {
    const token = this.take();
    const { kind, text } = token;
    if (kind === "name" && !this.opensArguments()) return this.afterName(token, highest, isItem);
    let term: Term;
    if (kind === "number") term = token.value;
    else if (kind === "variable") term = this.variable(token);
    else if (kind === "codes") term = this.doubleQuoted(text);
    else if (kind === "name" || kind === "quoted") term = this.atomOrCompound(text);
    else if (kind === "punctuation" && text in CLOSERS) term = this.bracketed(token);
    else {
      const found = kind === "end" ? "the end" : kind === "stop" ? "the full stop" : text;
      throw this.tokens.error(token.offset, `a term is missing before ${found}.`);
    }
    this.priority = 0;
    return term;
  }

  /** A signed number, a prefix operator with its argument, or an atom. */
  private afterName({ text }: Token, highest: number, isItem: boolean): Term {
    const next = this.peek();
    const prefix = this.operators.prefix.get(text);
    this.priority = 0;
    if (text === "-" && next.kind === "number" && !next.isSpaced) {
      const { value } = this.take();
      return value instanceof Float ? new Float(-value.value) : 0 - value;
    }
    if (!prefix || !this.startsTerm() || this.isInfixNext()) return Atom.of(text);
    const argument = this.term(Math.min(prefix.right, highest), isItem);
    this.priority = Math.min(prefix.priority, highest);
    return this.compound(text, [argument], [next.offset]);
  }

  /** As in `- = X`, where the prefix operator is a plain atom. */
  private isInfixNext(): boolean {
    const { kind, text, offset } = this.peek();
    const { infix, prefix } = this.operators;
    const hasArguments = this.source.text[offset + text.length] === "(";
    return kind === "name" && infix.has(text) && !prefix.has(text) && !hasArguments;
  }

  private doubleQuoted(text: string): Term {
    const { doubleQuotes } = this.operators;
    if (doubleQuotes === "codes") return codesOf(text);
    return doubleQuotes === "atom" ? Atom.of(text) : listOf(Array.from(text, Atom.of));
  }

  private variable({ text: name, offset }: Token): Var {
    const known = this.variables.get(name);
    if (known) this.singletons.delete(name);
    else if (!name.startsWith("_")) this.singletons.set(name, offset);
    const variable = known ?? new Var();
    if (name !== "_") this.variables.set(name, variable);
    return variable;
  }

  private opensArguments(): boolean {
    return this.isNext("(") && !this.peek().isSpaced;
  }

  private items(offsets?: number[]): Term[] {
    const items: Term[] = [];
    do {
      offsets?.push(this.peek().offset);
      items.push(this.term(HIGHEST_PRIORITY, true));
    } while (this.skip(","));
    return items;
  }

  private atomOrCompound(name: string): Term {
    if (!this.opensArguments()) return Atom.of(name);
    const opener = this.take();
    const offsets: number[] = [];
    const args = this.items(offsets);
    this.close(opener);
    return this.compound(name, args, offsets);
  }

  private bracketed(opener: Token): Term {
    const { text } = opener;
    if (text !== "(" && this.skip(CLOSERS[text])) return this.atomOrCompound(text + CLOSERS[text]);
    const { offset } = this.peek();
    let term: Term;
    if (text === "[") {
      const items = this.items();
      term = listOf(items, this.skip("|") ? this.term(ARGUMENT_PRIORITY, true) : NIL);
    } else {
      term = this.term(HIGHEST_PRIORITY);
      if (text === "{") term = this.compound(CURLY.atom.name, [term], [offset]);
    }
    this.close(opener);
    return term;
  }
}
