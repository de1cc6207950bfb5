// Cuts typed lines into entries, and entries into OPS5 text and the REPL's own commands.

import type { Place } from "../../../support/errors.js";
import type { Runtime } from "../../run/runtime.js";
import { COMMANDS, FREE_ACTIONS } from "../../semantics/vocabulary.js";
import type { Atom } from "../../syntax/atoms.js";
import { Kind, Lexer, type Token } from "../../syntax/lexer.js";
import { SourceText, type Span } from "../../syntax/source.js";
import type { Names } from "../completion.js";

export const OWN_COMMANDS: readonly string[] = ["WHY", "CHECK", "LOAD", "HELP", "QUIT"];

/** Text whose places count the lines of the whole session. */
class EntryText extends SourceText {
  constructor(
    text: string,
    private readonly firstLine: number,
  ) {
    super("repl", text);
  }

  override place(span: Span): Place {
    const place = super.place(span);
    return { ...place, line: (place.line ?? 1) + this.firstLine - 1 };
  }
}

/** Gathers lines until every parenthesis, bar and block comment is closed. */
export class EntryReader {
  lines: string[] = [];
  private depth = 0;
  /** From a bar or block comment that is still open. */
  private unscanned = "";

  /** Gives the entry that this line completes. */
  add(line: string): string | undefined {
    const whole = this.lines.length === 0 ? withParentheses(line) : line;
    this.lines.push(whole);
    const text = `${this.unscanned}${whole}\n`;
    this.unscanned = "";
    const lexer = new Lexer(text);
    for (let token = lexer.next(); token; token = lexer.next()) {
      if (token.kind === Kind.unclosed) this.unscanned = text.slice(token.start);
      else if (token.kind === Kind.open) this.depth++;
      else if (token.kind === Kind.close && this.depth > 0) this.depth--;
    }
    return this.depth > 0 || this.unscanned !== "" ? undefined : this.take().join("\n");
  }

  /** Gives up the lines so far, and starts afresh. */
  take(): string[] {
    const { lines } = this;
    this.lines = [];
    this.depth = 0;
    this.unscanned = "";
    return lines;
  }
}

/** A command may be typed bare, as in `run 3`. */
function withParentheses(line: string): string {
  const word = /^\s*([a-z]+)(?:\s[^();]*)?$/i.exec(line)?.[1].toUpperCase() ?? "";
  const isCommand = COMMANDS.has(word) || FREE_ACTIONS.has(word) || OWN_COMMANDS.includes(word);
  return isCommand ? `(${line.trim()})` : line;
}

export type Piece =
  | { kind: "text"; source: SourceText }
  | { kind: "command"; name: string; values: Atom[]; words: string[] };

export function piecesOf(text: string, firstLine: number): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  const textUpTo = (end: number): void => {
    if (text.slice(done, end).trim() === "") return;
    const blanked = text.slice(0, done).replace(/./g, " ");
    pieces.push({
      kind: "text",
      source: new EntryText(blanked + text.slice(done, end), firstLine),
    });
  };
  const lexer = new Lexer(text);
  let form: Token[] = [];
  let depth = 0;
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (token.kind === Kind.open && depth++ === 0) form = [];
    form.push(token);
    if (token.kind !== Kind.close || depth === 0 || --depth > 0) continue;
    const [open, head, ...rest] = form;
    const name = String(head.value);
    if (!OWN_COMMANDS.includes(name)) continue;
    const terms = rest.slice(0, -1);
    const words = terms.map(({ start, end, value }) =>
      /["|]/.test(text[start]) ? String(value) : text.slice(start, end),
    );
    textUpTo(open.start);
    pieces.push({ kind: "command", name, values: terms.map(({ value }) => value), words });
    done = token.end;
  }
  textUpTo(text.length);
  return pieces;
}

/** What an entry can be completed with. */
export function namesIn({ declarations, testedClasses, rules }: Runtime): Names {
  const names = rules.all().map(({ rule }) => rule.name);
  return { declarations, testedClasses, rules: names, commands: OWN_COMMANDS };
}
