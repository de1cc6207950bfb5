// A user's answer in a form that is short and can be compared. Fractions get a tolerance, since a
// sum that is split another way is rounded another way.
import { createHash, type Hash } from "node:crypto";
import { inspect } from "node:util";
import { clip } from "../../support/errors.js";

const TOLERANCE = 1e-9;
const FLOAT32_TOLERANCE = 1e-4;
/** Numbers this small count as this large, so that rounding around 0 is no difference. */
const SMALLEST_SIZE = 1e-3;
/** More numbers than this are folded into so many sums. */
const MOST_NUMBERS = 4096;
const GOLDEN_RATIO = 0.6180339887498949;
const DEEPEST = 200;

interface Summary {
  /** A digest of all that must be the same exactly. */
  exact: string;
  numbers: number[];
  /** How far each may be off. */
  slack: number[];
  /** A digest of the numbers, if all are whole. */
  whole?: string;
}

class Summariser {
  private readonly exact: Hash = createHash("sha256");
  private readonly whole: Hash = createHash("sha256");
  private readonly numbers: number[] = [];
  private readonly slack: number[] = [];
  private count = 0;
  private areWhole = true;

  constructor(private readonly tolerance: number | undefined) {}

  add(value: unknown, depth: number): void {
    if (depth > DEEPEST) throw new RangeError("it holds itself, or is nested too deeply");
    if (typeof value === "number") this.addNumbers([value], TOLERANCE);
    else if (value instanceof Float32Array) this.addNumbers(value, FLOAT32_TOLERANCE);
    else if (value instanceof Float64Array) this.addNumbers(value, TOLERANCE);
    else if (typeof value !== "object" || value === null || value instanceof Date) {
      this.note(`${typeof value} ${value instanceof Date ? value.getTime() : String(value)}`);
    } else {
      const items = itemsOf(value);
      if (items.every((item) => typeof item === "number")) this.addNumbers(items, TOLERANCE);
      else {
        this.note(`list of ${items.length}`);
        for (const item of items) this.add(item, depth + 1);
      }
    }
  }

  summary(): Summary {
    const { numbers, slack } = this;
    const whole =
      this.areWhole && this.tolerance === undefined ? this.whole.digest("hex") : undefined;
    return { exact: this.exact.digest("hex"), numbers, slack, whole };
  }

  private note(text: string): void {
    this.exact.update(`${text.length}:${text}`);
  }

  /** Numbers that stand together are rounded as the largest of them is. */
  private addNumbers(values: Iterable<number>, usualTolerance: number): void {
    const all = Float64Array.from(values, (value) => value + 0);
    this.note(`${all.length} numbers`);
    this.whole.update(all);
    const size = all.reduce(
      (most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most),
      SMALLEST_SIZE,
    );
    for (const value of all) {
      const place = this.count % MOST_NUMBERS;
      // Weights by place, so that two numbers cannot be swapped unseen.
      const weight = 1 + ((Math.floor(this.count++ / MOST_NUMBERS) * GOLDEN_RATIO) % 1);
      if (!Number.isFinite(value)) this.note(`${this.count} ${value}`);
      this.areWhole &&= Number.isSafeInteger(value);
      this.numbers[place] =
        (this.numbers[place] ?? 0) + (Number.isFinite(value) ? weight * value : 0);
      this.slack[place] = (this.slack[place] ?? 0) + size * (this.tolerance ?? usualTolerance);
    }
  }
}

/** The order of a set, of a map and of an object's keys is no part of an answer. */
function itemsOf(value: object): unknown[] {
  const byText = (items: unknown[], key: (item: unknown) => unknown): unknown[] =>
    items
      .map((item) => ({ item, text: inspect(key(item), { sorted: true, depth: null }) }))
      .sort((a, b) => (a.text < b.text ? -1 : 1))
      .map(({ item }) => item);
  if (value instanceof Set) return byText([...value], (item) => item);
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as ArrayLike<unknown>);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return byText(entries, (entry) => (entry as unknown[])[0]);
}

export function summarise(answer: unknown, tolerance?: number): string {
  const summariser = new Summariser(tolerance);
  summariser.add(answer, 0);
  return JSON.stringify(summariser.summary());
}

export function isSameAnswer(one: string, other: string): boolean {
  const [a, b] = [one, other].map((text): Summary => JSON.parse(text));
  if (a.exact !== b.exact) return false;
  if (a.whole && b.whole) return a.whole === b.whole;
  return a.numbers.every(
    (value, at) => Math.abs(value - b.numbers[at]) <= Math.max(a.slack[at], b.slack[at]),
  );
}

export function showAnswer(answer: unknown): string {
  return clip(
    inspect(answer, {
      breakLength: Number.POSITIVE_INFINITY,
      compact: true,
      maxArrayLength: 6,
      sorted: true,
    }),
    100,
  );
}
