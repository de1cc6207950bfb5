// Cuts Prolog text into tokens.
import { clip, type InputError } from "../../support/errors.js";
import { Float } from "../terms/terms.js";
import { errorAt, type Source } from "./source.js";

export interface Token {
  /** A "stop" ends a clause, and "end" the text. "codes" is text in double or back quotes. */
  kind: "name" | "quoted" | "variable" | "number" | "codes" | "punctuation" | "stop" | "end";
  text: string;
  value: number | Float;
  offset: number;
  /** Whether white space comes before it, which tells `- (1)` from `-(1)`. */
  isSpaced: boolean;
}

const SPACE = /\s+|%[^\n]*/y;
const VARIABLE = /[\p{Lu}\p{Lt}_][\p{L}\p{N}\p{M}_]*/uy;
const NAME = /\p{L}[\p{L}\p{N}\p{M}_]*|[-+*/\\^<>=~:.?@#&$]+|[!;]|\p{S}(?<![|`])/uy;
const STOP = /\.(?=\s|%|$)/y;
const DECIMAL = /\d+(?:_\d+)*(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const RADIX = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+/y;
const BASED = /([2-9]|[12]\d|3[0-6])'([\da-zA-Z]+)/y;
const CODE_ESCAPE = /x([\da-fA-F]+)\\?|([0-7]+)\\?|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y;
const PUNCTUATION = "()[]{},|";
export const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  s: " ",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "`": "`",
  "\n": "",
};

export class Tokens {
  private at = 0;
  private readonly text: string;

  constructor(private readonly source: Source) {
    this.text = source.text;
    if (this.text.startsWith("#!")) this.take(/[^\n]*/y);
  }

  next(): Token {
    const before = this.at;
    this.skipLayout();
    const offset = this.at;
    const token: Token = { kind: "end", text: "", value: 0, offset, isSpaced: offset > before };
    const first = this.text[offset];
    if (first === undefined) return token;
    if (first >= "0" && first <= "9") {
      token.kind = "number";
      token.value = this.number();
    } else if (first === "'" || first === '"' || first === "`") {
      token.kind = first === "'" ? "quoted" : "codes";
      token.text = this.quoted(first);
      return token;
    } else if (PUNCTUATION.includes(first)) {
      token.kind = "punctuation";
      this.at++;
    } else if (this.take(STOP)) token.kind = "stop";
    else if (this.take(VARIABLE)) token.kind = "variable";
    else if (this.take(NAME)) token.kind = "name";
    else
      throw this.error(
        offset,
        `the character ${this.describe(offset)} cannot stand outside quotes.`,
      );
    token.text = this.text.slice(offset, this.at);
    return token;
  }

  error(offset: number, reason: string): InputError {
    return errorAt({ source: this.source, offset }, reason);
  }

  private describe(offset: number): string {
    const code = this.text.codePointAt(offset) as number;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    return code > 0xa0 ? `${String.fromCodePoint(code)} (${name})` : name;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private skipLayout(): void {
    for (;;) {
      if (this.take(SPACE)) continue;
      if (!this.text.startsWith("/*", this.at)) return;
      const end = this.text.indexOf("*/", this.at + 2);
      if (end < 0) throw this.error(this.at, "this comment is never closed with */.");
      this.at = end + 2;
    }
  }

  private number(): number | Float {
    const start = this.at;
    if (this.text.startsWith("0'", start)) return this.characterCode();
    const based = this.take(BASED);
    if (based && [...based[2]].some((digit) => !(Number.parseInt(digit, 36) < Number(based[1])))) {
      throw this.error(start, `${clip(based[2])} is not a number in base ${based[1]}.`);
    }
    const radix = based ? null : this.take(RADIX);
    const digits =
      based || radix ? "" : (this.take(DECIMAL) as RegExpExecArray)[0].replaceAll("_", "");
    const value = based
      ? Number.parseInt(based[2], Number(based[1]))
      : Number(radix?.[0] ?? digits);
    if (/[.eE]/.test(digits)) {
      if (Number.isFinite(value)) return new Float(value);
      throw this.error(start, "this number is too large.");
    }
    if (Number.isSafeInteger(value)) return value;
    throw this.error(start, "this integer is beyond 2^53, and there are no big integers.");
  }

  private characterCode(): number {
    const start = this.at;
    this.at += 2;
    if (this.text.startsWith("''", this.at)) this.at++;
    const code = this.at < this.text.length ? this.character().codePointAt(0) : undefined;
    if (code === undefined) throw this.error(start, "a character must follow 0'.");
    return code;
  }

  /** One character of quoted text, or what its escape stands for. */
  private character(): string {
    const start = this.at;
    const character = String.fromCodePoint(this.text.codePointAt(start) as number);
    this.at += character.length;
    if (character !== "\\") return character;
    const digits = this.take(CODE_ESCAPE);
    if (digits) {
      const code = Number.parseInt(digits.slice(1).join(""), digits[2] ? 8 : 16);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      throw this.error(start, "no character has this code.");
    }
    const escaped = ESCAPES[this.text[this.at++]];
    if (escaped !== undefined) return escaped;
    throw this.error(start, "this is no escape. Write \\\\ for a backslash.");
  }

  private quoted(quote: string): string {
    const start = this.at++;
    let text = "";
    for (;;) {
      const next = this.text[this.at];
      if (next === undefined || next === "\n") {
        throw this.error(start, `this ${quote} is not closed on its line.`);
      }
      if (next === quote && this.text[++this.at] !== quote) return text;
      text += this.character();
    }
  }
}
