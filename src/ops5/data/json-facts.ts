import { clip, InputError } from "../../support/errors.js";
import { parseJsonBetween } from "../../support/json.js";
import { findJsonMistake, findRepeatedKey } from "../../support/json-mistake.js";
import type { FactCell, FactTable } from "../check/facts.js";
import { Fault } from "../fault.js";
import { MAX_NESTING } from "../limits.js";
import { atomFrom } from "../run/host-values.js";
import { type Atom, bareAtom } from "../syntax/atoms.js";
import { SourceText } from "../syntax/source.js";
import { formatOf } from "./formats.js";

/** Strings, brackets, and integers that are long enough for JSON.parse to round them. */
const MARKS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{}]|(?<![\d.])\d{16,}(?![\d.eE])/g;

/** A line with more than a bracket on it, before one that starts an object or array. */
const TWO_RECORDS = /(\S[ \t]*\S.*)\n\s*[[{]/y;

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Padding is dropped, as in CSV. */
function atomOf(value: unknown): Atom {
  return atomFrom(typeof value === "string" ? value.trim() : value);
}

function colonFollows(text: string, from: number): boolean {
  let at = from;
  while (text.charCodeAt(at) <= 32) at++;
  return text[at] === ":";
}

/** Reads one JSON value, or one after another as JSON Lines has them. */
class JsonFacts {
  readonly columns = new Map<string, number>();
  readonly rows: FactCell[][] = [];
  readonly lines: number[] = [];
  /** Where the objects of the current top-level value start, and which of them is next. */
  private objectStarts: number[] = [];
  private nextObject = 0;
  /** The keys in its text, less those that have been read. Any that remain were repeated. */
  private unreadKeys = 0;

  constructor(private readonly source: SourceText) {}

  read(): void {
    const { text } = this.source;
    let start = 0;
    let depth = 0;
    for (const { 0: mark, index } of text.matchAll(MARKS)) {
      if (mark[0] === '"') {
        if (colonFollows(text, index + mark.length)) this.unreadKeys++;
        continue;
      }
      if (mark === "{") this.objectStarts.push(index);
      if (mark === "{" || mark === "[") depth++;
      else if (mark.length > 1) this.at(index, () => bareAtom(mark));
      else if (--depth <= 0) {
        this.topLevel(start, index + 1);
        start = index + 1;
        depth = 0;
      }
      if (depth > MAX_NESTING) this.refuseNesting(start, index);
    }
    if (text.slice(start).trim() !== "") this.topLevel(start, text.length);
  }

  private topLevel(from: number, end: number): void {
    const start = this.firstMark(from, end);
    const value = this.parse(start, end);
    const groups = isObject(value) ? Object.entries(value) : [];
    const isGroup = (list: unknown): boolean => Array.isArray(list) && list.every(isObject);
    if (groups.length > 0 && groups.every(([, list]) => isGroup(list))) {
      this.nextObject++;
      this.unreadKeys -= groups.length;
      for (const [name, list] of groups) {
        for (const fact of list as unknown[]) this.fact(fact, start, name);
      }
    } else if (Array.isArray(value) && value.every((item) => typeof item === "object")) {
      for (const fact of value) this.fact(fact, start);
    } else this.fact(value, start);
    const repeated = this.unreadKeys > 0 && findRepeatedKey(this.source.text.slice(start, end));
    if (repeated) throw this.error(`${repeated.reason}.`, start + repeated.offset);
    this.unreadKeys = 0;
    this.objectStarts = [];
    this.nextObject = 0;
  }

  private firstMark(from: number, end: number): number {
    return from + this.source.text.slice(from, end).search(/\S/);
  }

  private parse(start: number, end: number): unknown {
    const { name: file, text: content } = this.source;
    try {
      return parseJsonBetween({ file, content }, start, end);
    } catch (error) {
      // In JSON Lines, a record that is cut short seems to go on in the next line.
      TWO_RECORDS.lastIndex = start;
      const [, line] = TWO_RECORDS.exec(content) ?? [];
      const hasLines = formatOf(file) === "jsonl" || this.rows.length > 0;
      if (hasLines && line !== undefined) {
        parseJsonBetween({ file, content }, start, start + line.length);
      }
      throw error;
    }
  }

  /** Many records that each lack a closing bracket look like deep nesting. */
  private refuseNesting(from: number, at: number): never {
    const start = this.firstMark(from, at + 1);
    const mistake = findJsonMistake(this.source.text.slice(start, at + 1));
    if (mistake && start + mistake.offset <= at) this.parse(start, at + 1);
    throw this.error(`this nests deeper than ${MAX_NESTING}.`, at);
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
    if (isObject(fact)) this.unreadKeys -= entries.length;
    if (entries.length === 0 && className === undefined) return;
    const row: FactCell[] = [];
    for (const [key, value] of className === undefined
      ? entries
      : [["^1", className], ...entries]) {
      const name = /^class$/i.test(key) ? `${className === undefined ? "" : "^"}class` : key;
      if (!this.columns.has(name)) this.columns.set(name, this.columns.size);
      const cell = (): FactCell => (Array.isArray(value) ? value.map(atomOf) : atomOf(value));
      if (value === null) continue;
      const column = this.columns.get(name) as number;
      const given = this.at(start, cell);
      if (row[column] !== undefined && row[column] !== given) {
        throw this.error(`"${clip(key)}" sets the class a second time.`, start);
      }
      row[column] = given;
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
