// Finds where a text stops being JSON. JSON.parse often does not say, and its words differ from one
// release of Node to the next. This runs only once something is known to be wrong.
import { clip } from "./errors.js";

export interface JsonMistake {
  offset: number;
  reason: string;
}

const SPACE = /[ \t\n\r]*/y;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
/** A quote, a backslash or a control character. */
const STRING_MARK = /[^ !#-[\]-\uffff]/g;
const WORD = /[^\s"{}[\]:,]{1,50}|[\s\S]/uy;

class Scanner {
  private at = 0;
  /** What closes each array and object that is open, and the keys of each such object. */
  private readonly closers: string[] = [];
  private readonly keys: Set<string>[] = [];

  constructor(
    private readonly text: string,
    private readonly uniqueKeys: boolean,
  ) {}

  scan(): JsonMistake | undefined {
    const { closers } = this;
    do {
      const mistake = (closers.at(-1) === "}" ? this.key() : undefined) ?? this.value();
      if (mistake) return mistake;
    } while (closers.length > 0);
    return this.next() === undefined ? undefined : this.expected("nothing more");
  }

  /** Reads up to where the next key or value must start. */
  private value(): JsonMistake | undefined {
    const first = this.next();
    if (first === "{" || first === "[") {
      const closer = first === "{" ? "}" : "]";
      this.closers.push(closer);
      if (first === "{" && this.uniqueKeys) this.keys.push(new Set());
      this.at++;
      if (this.next() !== closer) return undefined;
    } else if (first === '"') {
      const mistake = this.string();
      if (mistake) return mistake;
    } else if (!this.take(SCALAR)) return this.expected("a value");
    return this.afterValue();
  }

  private afterValue(): JsonMistake | undefined {
    const { closers } = this;
    for (; closers.length > 0 && this.next() === closers.at(-1); this.at++) {
      if (closers.pop() === "}") this.keys.pop();
    }
    const closer = closers.at(-1);
    if (closer === undefined) return undefined;
    if (this.next() !== ",") return this.expected(`a comma or ${closer}`);
    this.at++;
    if (this.next() !== closer) return undefined;
    return { offset: this.at, reason: `the comma before this ${closer} has nothing after it` };
  }

  private key(): JsonMistake | undefined {
    if (this.next() !== '"') return this.expected("a key in double quotes");
    const offset = this.at;
    const mistake = this.string();
    if (mistake) return mistake;
    const keys = this.keys.at(-1);
    if (keys) {
      const key: string = JSON.parse(this.text.slice(offset, this.at));
      if (keys.has(key)) return { offset, reason: `this object has the key "${clip(key)}" twice` };
      keys.add(key);
    }
    if (this.next() !== ":") return this.expected("a colon");
    this.at++;
    return undefined;
  }

  private string(): JsonMistake | undefined {
    const start = this.at++;
    for (;;) {
      STRING_MARK.lastIndex = this.at;
      const mark = STRING_MARK.exec(this.text);
      if (!mark || mark[0] === "\n" || mark[0] === "\r") {
        return { offset: start, reason: "this string is not closed on its line" };
      }
      this.at = mark.index;
      if (mark[0] === '"') break;
      if (this.take(ESCAPE)) continue;
      const reason =
        mark[0] === "\\"
          ? "a backslash in a string must be written \\\\"
          : "a tab or other control character in a string must be escaped";
      return { offset: this.at, reason };
    }
    this.at++;
    return undefined;
  }

  /** The next character that is not white space. */
  private next(): string | undefined {
    if (this.text.charCodeAt(this.at) <= 32) this.take(SPACE);
    return this.text[this.at];
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private expected(what: string): JsonMistake {
    const { text, at } = this;
    if (!this.take(WORD)) {
      return { offset: text.trimEnd().length, reason: `it ends where ${what} should follow` };
    }
    const word = text.slice(at, this.at);
    const code = word.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    const found = /^[\s\p{C}]/u.test(word) ? `the character U+${code}` : clip(word);
    return { offset: at, reason: `expected ${what}, not ${word === '"' ? "a string" : found}` };
  }
}

/** The first place where a text is not JSON, if there is one. */
export function findJsonMistake(text: string): JsonMistake | undefined {
  return new Scanner(text, false).scan();
}

/** The first key that an object has twice. JSON.parse drops the earlier value without a word. */
export function findRepeatedKey(json: string): JsonMistake | undefined {
  return new Scanner(json, true).scan();
}
