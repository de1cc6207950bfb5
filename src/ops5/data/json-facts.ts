import { clip, InputError } from "../../support/errors.js";
import { parseJsonBetween } from "../../support/json.js";
import { findJsonMistake, findRepeatedKey } from "../../support/json-mistake.js";
import { Fault } from "../fault.js";
import { MAX_NESTING } from "../limits.js";
import { atomFrom } from "../run/host-values.js";
import type { FactCell, Records } from "../semantics/fact-table.js";
import { type Atom, bareAtom } from "../syntax/atoms.js";
import { CLOSE_BRACE, OPEN_BRACE, QUOTE } from "../syntax/characters.js";
import { SourceText } from "../syntax/source.js";
import { ColumnReaders } from "./column-readers.js";
import { formatOf } from "./formats.js";

const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;
const BACKSLASH = 92;
const NEWLINE = 10;

/** JSON.parse may round an integer of so many digits. */
const LONG_INTEGER = 16;
const WHOLE_INTEGER = /(?<!\.)\d+(?![\d.eE])/y;

/** A line with more than a bracket on it, before one that starts an object or array. */
const TWO_RECORDS = /(\S[ \t]*\S.*)\n\s*[[{]/y;

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether a value is `{ class: [records] }`. */
function isGrouped(value: unknown): value is Record<string, JsonObject[]> {
  if (!isObject(value)) return false;
  let count = 0;
  for (const name in value) {
    const list = value[name];
    if (!Array.isArray(list) || !list.every(isObject)) return false;
    count++;
  }
  return count > 0;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** The offset after the string that opens at `start`, or -1 if its line ends first. */
function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === NEWLINE) break;
    if (code === BACKSLASH && text[at + 1] !== "\n") at++;
  }
  return -1;
}

function colonFollows(text: string, from: number): boolean {
  let at = from;
  while (at < text.length && text.charCodeAt(at) <= 32) at++;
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
  /** The keys of the last record and their columns, which the next one is likely to repeat. */
  private readonly lastKeys: string[] = [];
  private readonly lastColumns: number[] = [];
  private lastWasGrouped = false;

  constructor(
    private readonly source: SourceText,
    private readonly readers: ColumnReaders,
  ) {}

  read(): void {
    const { text } = this.source;
    let start = 0;
    let depth = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        const end = stringEnd(text, at);
        if (end < 0) continue;
        if (colonFollows(text, end)) this.unreadKeys++;
        at = end - 1;
      } else if (isDigit(code)) at = this.checkDigits(at) - 1;
      else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
        if (code === OPEN_BRACE) this.objectStarts.push(at);
        if (++depth > MAX_NESTING) this.refuseNesting(start, at);
      } else if ((code === CLOSE_BRACE || code === CLOSE_BRACKET) && --depth <= 0) {
        this.topLevel(start, at + 1);
        start = at + 1;
        depth = 0;
      }
    }
    if (text.slice(start).trim() !== "") this.topLevel(start, text.length);
  }

  /** Refuses an integer that would be rounded. Gives the offset after the digits. */
  private checkDigits(start: number): number {
    const { text } = this.source;
    let end = start + 1;
    while (end < text.length && isDigit(text.charCodeAt(end))) end++;
    if (end - start < LONG_INTEGER) return end;
    WHOLE_INTEGER.lastIndex = start;
    try {
      if (WHOLE_INTEGER.test(text)) bareAtom(text.slice(start, end));
    } catch (error) {
      throw this.placed(error, start);
    }
    return end;
  }

  private topLevel(from: number, end: number): void {
    const start = this.firstMark(from, end);
    const value = this.parse(start, end);
    if (isGrouped(value)) {
      const groups = Object.entries(value);
      this.nextObject++;
      this.unreadKeys -= groups.length;
      for (const [name, list] of groups) {
        for (const fact of list) this.fact(fact, start, name);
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
    const { text } = this.source;
    if (text.startsWith("\n{", from)) return from + 1;
    return from + text.slice(from, end).search(/\S/);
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
    const keys = isObject(fact) ? Object.keys(fact) : fact.map((_, at) => `^${at + 1}`);
    const values = isObject(fact) ? Object.values(fact) : fact;
    if (isObject(fact)) this.unreadKeys -= keys.length;
    if (className !== undefined) {
      keys.unshift("^1");
      values.unshift(className);
    }
    if (keys.length === 0) return;
    this.lines.push(this.source.lineAt(start));
    try {
      this.rows.push(this.rowOf(keys, values, className !== undefined));
    } catch (error) {
      throw this.placed(error, start);
    }
  }

  private rowOf(keys: string[], values: unknown[], isGrouped: boolean): FactCell[] {
    const row = new Array<FactCell>(keys.length);
    if (isGrouped !== this.lastWasGrouped) this.lastKeys.length = 0;
    this.lastWasGrouped = isGrouped;
    for (let at = 0; at < keys.length; at++) {
      if (keys[at] !== this.lastKeys[at]) {
        this.lastKeys[at] = keys[at];
        this.lastColumns[at] = this.columnOf(keys[at], isGrouped);
      }
      const column = this.lastColumns[at];
      const value = values[at];
      if (value === null) continue;
      const cell = Array.isArray(value)
        ? value.map((one) => this.atomOf(one, column))
        : this.atomOf(value, column);
      if (row[column] !== undefined && row[column] !== cell) {
        throw new Fault(`"${clip(keys[at])}" sets the class a second time.`);
      }
      row[column] = cell;
    }
    return row;
  }

  /** In a group, which gives the class, "class" is an attribute. */
  private columnOf(key: string, isGrouped: boolean): number {
    const name = /^class$/i.test(key) ? `${isGrouped ? "^" : ""}class` : key;
    if (!this.columns.has(name)) {
      this.columns.set(name, this.columns.size);
      this.readers.add(name);
    }
    return this.columns.get(name) as number;
  }

  private atomOf(value: unknown, column: number): Atom {
    if (typeof value !== "string") return atomFrom(value);
    return this.readers.byColumn[column].text(value, this.lines[this.lines.length - 1]);
  }

  private placed(error: unknown, offset: number): unknown {
    return error instanceof Fault ? this.error(error.message, offset) : error;
  }

  private error(reason: string, start: number): InputError {
    return new InputError(reason, this.source.place({ start, end: start + 1 }));
  }
}

export function jsonFacts(text: string, file: string, keepText: readonly string[] = []): Records {
  const readers = new ColumnReaders(keepText);
  const facts = new JsonFacts(new SourceText(file, text), readers);
  facts.read();
  const columns = [...facts.columns.keys()];
  return { columns, doubts: readers.doubts(columns), rows: facts.rows, lines: facts.lines };
}
