// What JavaScript values are to rules: atoms, records of attributes, or of no use.
import { Fault } from "../fault.js";
import { type Atom, typedAtom } from "../syntax/atoms.js";

/** "Object", "Date", "Map" and so on, whichever realm the value comes from. */
export function builtInKind(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function isPlain(value: object): boolean {
  const parent = Object.getPrototypeOf(value);
  return parent === Object.prototype || parent === null || isRoot(parent);
}

function isRoot(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

export function isThenable(value: unknown): boolean {
  return typeof (value as { then?: unknown } | null | undefined)?.then === "function";
}

/** Keeps a promise that nobody will wait for from ending the process when it is rejected. */
export function abandon(value: unknown): void {
  if (builtInKind(value) === "Promise") (value as Promise<unknown>).catch(() => {});
}

export function kindOf(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (isThenable(value)) return "a promise";
  if (typeof value !== "object" || value === null) return `a JavaScript ${typeof value}`;
  if (Array.isArray(value)) return "a nested array";
  if (isPlain(value)) return "a nested object";
  return `an instance of ${value.constructor?.name || builtInKind(value)}`;
}

/** The atom for a JavaScript value. A string is what a user would have typed. */
export function atomFrom(value: unknown): Atom {
  if (typeof value === "string") return typedAtom(value);
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value === "bigint") return typedAtom(String(value));
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (value === null || value === undefined) return "NIL";
  abandon(value);
  throw new Fault(`${kindOf(value)} cannot be a value: give a finite number or a string.`);
}

/** Whether a value is `{ attribute: value }`. An instance with nothing to show is not. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || isThenable(value)) return false;
  return isPlain(value) || (builtInKind(value) === "Object" && Object.keys(value).length > 0);
}

/** A record's own keys and, for an instance, the getters of its classes that `isWanted` picks. */
export function keysOf(record: object, isWanted: (key: string) => boolean): string[] {
  const keys = Object.keys(record);
  if (isPlain(record)) return keys;
  let from = Object.getPrototypeOf(record);
  for (; from !== null && !isRoot(from); from = Object.getPrototypeOf(from)) {
    for (const [key, { get, enumerable }] of Object.entries(
      Object.getOwnPropertyDescriptors(from),
    )) {
      if ((get || enumerable) && isWanted(key) && !keys.includes(key)) keys.push(key);
    }
  }
  return keys;
}
