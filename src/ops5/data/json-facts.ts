import { clip, InputError, messageOf } from "../../support/errors.js";
import type { FactCell, FactTable } from "../check/facts.js";
import { Fault } from "../fault.js";
import { MAX_NESTING } from "../limits.js";
import { atomFrom } from "../run/externals.js";
import { type Atom, bareAtom } from "../syntax/atoms.js";
import { SourceText } from "../syntax/source.js";

/** Strings, brackets, and integers that are long enough for JSON.parse to round them. */
const MARKS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{}]|(?<![\d.])\d{16,}(?![\d.eE])/g;

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Padding is dropped, as in CSV. */
function atomOf(value: unknown): Atom {
  return atomFrom(typeof value === "string" ? value.trim() : value);
}

/** Reads one JSON value, or one after another as JSON Lines has them. */
class JsonFacts {
  readonly columns = new Map<string, number>();
  readonly rows: FactCell[][] = [];
  readonly lines: number[] = [];
  /** Where the objects of the current top-level value start, and which of them is next. */
  private objectStarts: number[] = [];
  private nextObject = 0;

  constructor(private readonly source: SourceText) {}

  read(): void {
    const { text } = this.source;
    let start = 0;
    let depth = 0;
    for (const { 0: mark, index } of text.matchAll(MARKS)) {
      if (mark === "{") this.objectStarts.push(index);
      if (mark === "{" || mark === "[") depth++;
      else if (mark[0] !== '"' && mark.length > 1) this.at(index, () => bareAtom(mark));
      else if (mark[0] !== '"' && --depth <= 0) {
        this.topLevel(start, index + 1);
        start = index + 1;
        depth = 0;
      }
      if (depth > MAX_NESTING) throw this.error(`this nests deeper than ${MAX_NESTING}.`, index);
    }
    if (text.slice(start).trim() !== "") this.topLevel(start, text.length);
  }

  private topLevel(from: number, end: number): void {
    const start = from + this.source.text.slice(from, end).search(/\S/);
    const value = this.parse(start, end);
    const groups = isObject(value) ? Object.entries(value) : [];
    const isGroup = (list: unknown): boolean => Array.isArray(list) && list.every(isObject);
    if (groups.length > 0 && groups.every(([, list]) => isGroup(list))) {
      this.nextObject++;
      for (const [name, list] of groups) {
        for (const fact of list as unknown[]) this.fact(fact, start, name);
      }
    } else if (Array.isArray(value) && value.every((item) => typeof item === "object")) {
      for (const fact of value) this.fact(fact, start);
    } else this.fact(value, start);
    this.objectStarts = [];
    this.nextObject = 0;
  }

  private parse(start: number, end: number): unknown {
    try {
      return JSON.parse(this.source.text.slice(start, end));
    } catch (error) {
      const [, reason, position] =
        /^([\s\S]*?)(?: (?:in|after) JSON at position (\d+)[\s\S]*| is not valid JSON)?$/.exec(
          messageOf(error),
        ) ?? [];
      throw this.error(
        `this is not valid JSON: ${clip(reason, 100)}.`,
        start + Number(position ?? 0),
      );
    }
  }

  /** An object of attributes, or an array of fields. */
  private fact(fact: unknown, fallback: number, className?: string): void {
    const start = isObject(fact) ? (this.objectStarts[this.nextObject++] ?? fallback) : fallback;
    if (!isObject(fact) && !Array.isArray(fact)) {
      throw this.error('a fact is an object such as {"class": "guest", "name": "ann"}.', start);
    }
    const entries = isObject(fact)
      ? Object.entries(fact)
      : fact.map((value, at) => [`^${at + 1}`, value]);
    if (entries.length === 0 && className === undefined) return;
    const row: FactCell[] = [];
    for (const [key, value] of className === undefined
      ? entries
      : [["^1", className], ...entries]) {
      const name = /^class$/i.test(key) ? `${className === undefined ? "" : "^"}class` : key;
      if (!this.columns.has(name)) this.columns.set(name, this.columns.size);
      const cell = (): FactCell => (Array.isArray(value) ? value.map(atomOf) : atomOf(value));
      if (value !== null) row[this.columns.get(name) as number] = this.at(start, cell);
    }
    this.rows.push(row);
    this.lines.push(this.source.place({ start, end: start }).line as number);
  }

  private at<Result>(offset: number, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw error instanceof Fault ? this.error(error.message, offset) : error;
    }
  }

  private error(reason: string, start: number): InputError {
    return new InputError(reason, this.source.place({ start, end: start + 1 }));
  }
}

export function jsonFacts(text: string, file: string): Omit<FactTable, "file" | "fileClass"> {
  const facts = new JsonFacts(new SourceText(file, text));
  facts.read();
  return { columns: [...facts.columns.keys()], rows: facts.rows, lines: facts.lines };
}
