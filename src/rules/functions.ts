// An application's functions, as rules call them.
import { Fault } from "../ops5/fault.js";
import { type Conversion, Externals } from "../ops5/run/externals.js";
import { isRecord } from "../ops5/run/host-values.js";
import type { Atom } from "../ops5/syntax/atoms.js";
import { textAtom } from "../ops5/syntax/marked-atoms.js";
import { isoTime } from "../support/iso-dates.js";
import type { Functions } from "./types.js";
import { atomOf, valueOfAtom } from "./values.js";

/** So deep an object is one that holds itself. */
const MOST_DEPTH = 100;

/** `compute` takes a date for its milliseconds, and this turns them back into one. */
function date(given: unknown): Date {
  const time = typeof given === "string" ? isoTime(given) : given;
  if (typeof time === "number" || time instanceof Date) return new Date(time);
  throw new Error("it takes milliseconds, or a date in ISO 8601 such as 2026-03-01.");
}

const valueAtom = (value: unknown): Atom => atomOf(value, () => "a value");

/** A nested object sets the attributes that its paths spell. */
function flatten(record: object, prefix: string, depth: number): [string, unknown][] {
  if (depth > MOST_DEPTH) throw new Fault(`objects nest deeper than ${MOST_DEPTH}.`);
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (isRecord(value)) return flatten(value, `${prefix}${key}.`, depth + 1);
    if (value === undefined) return [[textAtom(prefix + key), value]];
    return [
      [textAtom(prefix + key), Array.isArray(value) ? value.map(valueAtom) : valueAtom(value)],
    ];
  });
}

const itemOf = (item: unknown): unknown =>
  isRecord(item) ? Object.fromEntries(flatten(item, "", 0)) : valueAtom(item);

const CONVERSION: Conversion = {
  argumentOf: valueOfAtom,
  resultOf(returned: unknown): unknown {
    if (returned === undefined) return undefined;
    return Array.isArray(returned) ? returned.map(itemOf) : itemOf(returned);
  },
};

/** The later of two with one name wins. */
export function allFunctions(...given: (Functions | undefined)[]): Functions {
  return Object.assign({ date }, ...given);
}

export function externalsOf(functions: Functions): Externals {
  return new Externals(functions, CONVERSION);
}
