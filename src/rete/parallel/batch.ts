import { grown } from "../../support/arrays.js";
import { type Code, indexOfCode, isBoxed, isSymbol } from "../codes.js";
import type { ElementId, ElementStore } from "../elements.js";
import type { Instantiation, RulePattern, Strategy } from "../matcher.js";
import type { Placement } from "../partition/planner.js";

// A batch is a run of commands, each its kind, its length in words, and its operands.
export const KIND = 0;
export const SIZE = 1;
export const OPERANDS = 2;

/** Element, time tag, field count, the fields, then the two halves of each boxed number among them. */
export const ADD = 0;
/** Element. */
export const REMOVE = 1;
/** The PE whose best instantiation has fired. */
export const FIRED = 2;
/** How many PEs it is for, those PEs, then an `Instruction` as JSON, a character to a word. */
export const INSTRUCT = 3;

/** What is too rare to need a compact form. */
export type Instruction =
  | { kind: "rule"; rule: RulePattern; placement: Placement; numbers: [number, number][] }
  | { kind: "text"; code: Code; text: string | undefined }
  | { kind: "reset" }
  | { kind: "excise"; rule: number }
  | { kind: "strategy"; strategy: Strategy }
  | { kind: "fired"; fired: readonly Instantiation[] };

const UTF16 = new TextDecoder("utf-16le");
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Collects what the engine tells its matcher, to go to every PE. */
export class BatchWriter {
  private words: Int32Array = new Int32Array(1024);
  length = 0;
  /** By a symbol's index: what the PEs take for its text. */
  private readonly toldTexts = new Map<number, string | undefined>();

  constructor(private readonly store: ElementStore) {}

  add(element: ElementId): void {
    const store = this.store;
    const count = store.lengthOf(element);
    if (store.numbers.texts.length > 0) {
      for (let field = 0; field < count; field++) this.tellText(store.field(element, field));
    }
    const start = this.begin(ADD, 3 + 3 * count);
    const words = this.words;
    words[start + OPERANDS] = element;
    words[start + OPERANDS + 1] = store.tagOf(element);
    words[start + OPERANDS + 2] = count;
    let end = start + OPERANDS + 3 + count;
    for (let field = 0; field < count; field++) {
      const code = store.field(element, field);
      words[start + OPERANDS + 3 + field] = code;
      if (!isBoxed(code)) continue;
      double[0] = store.numbers.numberOf(code);
      words[end++] = halves[0];
      words[end++] = halves[1];
    }
    this.finish(start, end);
  }

  /** Defines a symbol's text on every PE, if it has one that they do not know. */
  tellText(code: Code): void {
    if (!isSymbol(code)) return;
    const index = indexOfCode(code);
    const text = this.store.numbers.texts[index];
    if (this.toldTexts.get(index) === text) return;
    this.toldTexts.set(index, text);
    this.instruct({ kind: "text", code, text });
  }

  simple(kind: typeof REMOVE | typeof FIRED, operand: number): void {
    const start = this.begin(kind, 1);
    this.words[start + OPERANDS] = operand;
    this.finish(start, start + OPERANDS + 1);
  }

  /** Addressed to the PEs in `to`, or to all if it is empty, so that the others need not parse it. */
  instruct(instruction: Instruction, to: readonly number[] = []): void {
    const text = JSON.stringify(instruction);
    const start = this.begin(INSTRUCT, 1 + to.length + text.length);
    let end = start + OPERANDS;
    this.words[end++] = to.length;
    for (const pe of to) this.words[end++] = pe;
    for (let at = 0; at < text.length; at++) this.words[end++] = text.charCodeAt(at);
    this.finish(start, end);
  }

  /** Appends commands from another batch. */
  copy(commands: Int32Array): void {
    const start = this.begin(0, commands.length);
    this.words.set(commands, start);
    this.length = start + commands.length;
  }

  /** The commands so far, valid until the next is written. The writer starts again. */
  take(): Int32Array {
    const batch = this.words.subarray(0, this.length);
    this.length = 0;
    return batch;
  }

  private begin(kind: number, operands: number): number {
    const needed = this.length + OPERANDS + operands;
    if (needed > this.words.length) this.words = grown(this.words, needed);
    this.words[this.length + KIND] = kind;
    return this.length;
  }

  private finish(start: number, end: number): void {
    this.words[start + SIZE] = end - start;
    this.length = end;
  }
}

/** Puts the element of an ADD command into a replica of the store. */
export function readElement(batch: Int32Array, start: number, store: ElementStore): ElementId {
  const element = batch[start + OPERANDS];
  const count = batch[start + OPERANDS + 2];
  const fields = start + OPERANDS + 3;
  store.put(element, batch[start + OPERANDS + 1], batch, fields, count);
  const end = start + batch[start + SIZE];
  for (let field = fields, next = fields + count; next < end; field++) {
    if (!isBoxed(batch[field])) continue;
    halves[0] = batch[next++];
    halves[1] = batch[next++];
    store.numbers.define(batch[field], double[0]);
  }
  return element;
}

/** The instruction of an INSTRUCT command, unless `pe` is given and it is for others. */
export function readInstruction(
  batch: Int32Array,
  start: number,
  pe?: number,
): Instruction | undefined {
  const text = start + OPERANDS + 1 + batch[start + OPERANDS];
  const to = batch.subarray(start + OPERANDS + 1, text);
  if (pe !== undefined && to.length > 0 && !to.includes(pe)) return undefined;
  const characters = Uint16Array.from(batch.subarray(text, start + batch[start + SIZE]));
  return JSON.parse(UTF16.decode(characters));
}
