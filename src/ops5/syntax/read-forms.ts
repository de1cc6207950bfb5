import { clip } from "../../support/errors.js";
import type { Reporter } from "../diagnostics.js";
import { MAX_FORM_TOKENS, MAX_NESTING } from "../limits.js";
import { Kind, Lexer, type Token } from "./lexer.js";
import { type LispForm, lispFormAt } from "./lisp.js";
import { parseForm } from "./parse-form.js";
import { PlainMakeReader } from "./plain-makes.js";
import type { Call, Form, RuleSyntax } from "./tree.js";

const TOP_LEVEL = /\((p|literalize|literal|vector-attribute|external|strategy|run|make)[\s)]/iy;

/** Cuts a text into its top-level forms, and parses each by itself so that all are checked. */
class FormReader {
  private readonly text: string;
  private readonly lexer: Lexer;
  private readonly skipped: LispForm[] = [];
  /** Where the next form is looked for. */
  private offset = 0;
  /** Once the parentheses are known not to balance, the layout says where forms begin. */
  private trustLayout = false;

  constructor(private readonly report: Reporter) {
    this.text = report.source.text;
    this.lexer = new Lexer(this.text);
  }

  readAll(): Form[] {
    const forms: Form[] = [];
    const plainMakes = this.report.source.spelling.keepsCase
      ? undefined
      : new PlainMakeReader(this.text);
    while (this.offset < this.text.length && !this.report.all.full) {
      const makes = plainMakes?.read(this.offset);
      if (makes) this.offset = makes.end;
      const form = makes ?? this.readOne(this.offset);
      if (form) forms.push(form);
    }
    this.warnOfLisp();
    return forms;
  }

  readOne(offset: number): RuleSyntax | Call | undefined {
    this.lexer.seek(offset);
    this.offset = this.text.length;
    const first = this.lexer.next();
    if (!first) return undefined;
    const lisp = lispFormAt(this.text, first.start);
    if (lisp) this.skipLisp(lisp, first);
    else if (first.kind !== Kind.open) this.skipStray(first);
    else {
      const tokens = this.tokensOfForm(first);
      for (const token of tokens ?? []) {
        if (token.problem) this.report.error("number-too-large", token, token.problem);
      }
      return tokens && parseForm(tokens, this.report);
    }
    return undefined;
  }

  private tokensOfForm(open: Token): Token[] | undefined {
    const tokens = [open];
    let depth = 1;
    let indented = true;
    for (let token = this.lexer.next(); token; token = this.lexer.next()) {
      if (token.kind === Kind.unclosed) return this.refuseUnclosed(token, tokens);
      if (token.kind === Kind.open && this.trustLayout && this.text[token.start - 1] === "\n") {
        if (this.startsForm(token, indented)) {
          this.offset = token.start;
          break;
        }
        indented = false;
      }
      tokens.push(token);
      if (token.kind === Kind.open) depth++;
      else if (token.kind === Kind.close && --depth === 0) {
        this.offset = token.end;
        return tokens;
      }
      if (depth > MAX_NESTING) {
        const message = `parentheses nest deeper than the limit of ${MAX_NESTING}.`;
        this.report.error("limit", token, message);
        return undefined;
      }
      if (tokens.length > MAX_FORM_TOKENS) break;
    }
    return this.unbalanced(tokens);
  }

  private unbalanced(tokens: Token[]): Token[] | undefined {
    const [open] = tokens;
    if (!this.trustLayout) {
      this.trustLayout = true;
      this.lexer.seek(open.end);
      return this.tokensOfForm(open);
    }
    const head = { start: open.start, end: (tokens[tokens[1]?.value === "P" ? 2 : 1] ?? open).end };
    const form = clip(this.report.source.slice(head));
    if (tokens.length > MAX_FORM_TOKENS) {
      this.report.error(
        "limit",
        head,
        `${form} is longer than ${MAX_FORM_TOKENS} atoms, the limit.`,
      );
    } else this.report.error("unclosed", head, `${form} is never closed: a ) is missing.`);
    return undefined;
  }

  /** In a rule whose lines are not indented, a `make` at the margin is only an action. */
  private startsForm(open: Token, indented: boolean): boolean {
    TOP_LEVEL.lastIndex = open.start;
    const name = TOP_LEVEL.exec(this.text)?.[1].toLowerCase();
    return name !== undefined && (indented || name !== "make");
  }

  /** A lost bar pairs all the later ones wrongly, so blame the first that runs past its line. */
  private refuseUnclosed(last: Token, before: Token[]): undefined {
    const mark = String(last.value);
    const runsOn = ({ start, value }: Token): boolean =>
      this.text[start] === mark && String(value).includes("\n");
    const { start } = before.find(runsOn) ?? last;
    const what = mark === "#|" ? "comment" : "atom";
    const message = `this ${what} is never closed: a ${mark === "#|" ? "|#" : mark} is missing.`;
    this.report.error("unclosed", { start, end: start + mark.length }, message);
    return undefined;
  }

  private skipLisp(lisp: LispForm, first: Token): void {
    if (lisp.end < 0) {
      this.report.error("unclosed", first, `(${lisp.name} is never closed: a ) is missing.`);
    } else {
      this.skipped.push(lisp);
      this.offset = lisp.end;
    }
  }

  private skipStray(first: Token): void {
    if (first.kind === Kind.unclosed) {
      this.refuseUnclosed(first, []);
      return;
    }
    const message =
      first.kind === Kind.close
        ? "this ) closes nothing."
        : `${clip(this.report.source.slice(first))} stands outside any parentheses. A comment starts with a semicolon.`;
    this.report.error("syntax", first, message);
    let next = this.lexer.next();
    while (next && next.kind !== Kind.open) next = this.lexer.next();
    if (next) this.offset = next.start;
  }

  private warnOfLisp(): void {
    if (this.skipped.length === 0) return;
    const names = [...new Set(this.skipped.map(({ name }) => name))].join(", ");
    const what = this.skipped.length === 1 ? "a Lisp form" : `${this.skipped.length} Lisp forms`;
    this.report.warn("lisp-skipped", this.skipped[0], `skipped ${what} (${names}).`);
  }
}

/** The forms of the reporter's source. Those with mistakes are reported and left out. */
export function readForms(report: Reporter): Form[] {
  return new FormReader(report).readAll();
}

/** The one form that starts at an offset, as a tree even if it is a plain make. */
export function readFormAt(report: Reporter, offset: number): RuleSyntax | Call | undefined {
  return new FormReader(report).readOne(offset);
}
