// A session's state as JSON. Rules and attributes go by name, so it also fits rules that have changed.
import { Fault } from "../ops5/fault.js";
import { MAX_FIELDS, MAX_TIME_TAG } from "../ops5/limits.js";
import { isRecord } from "../ops5/run/host-values.js";
import { LAYOUT_SYMBOLS } from "../ops5/run/values.js";
import type { Atom } from "../ops5/syntax/atoms.js";
import { InputError, messageOf } from "../support/errors.js";
import type { Classes } from "./classes.js";
import type { Content } from "./shape.js";
import { type Entry, type Fired, newEntry, State } from "./state.js";
import type { SavedSession } from "./types.js";
import { atomOf, LayoutSymbol, valueOfAtom } from "./values.js";

const FORMAT = "twinlab-session";
const VERSION = 1;

/** What JSON has no form for goes in an object that says what it is. */
function encode(atom: Atom): unknown {
  if (LAYOUT_SYMBOLS.includes(atom as string)) return { layout: atom };
  const value = valueOfAtom(atom);
  if (value instanceof Date) return { date: value.toISOString() };
  if (Object.is(value, -0)) return { number: "-0" };
  return typeof value === "number" && !Number.isFinite(value) ? { number: String(value) } : value;
}

function decode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => (Array.isArray(item) ? item : decode(item)));
  if (!isRecord(value)) return value;
  if (typeof value.date === "string") return new Date(value.date);
  if (typeof value.number === "string") return Number(value.number);
  const layout = LAYOUT_SYMBOLS.find((symbol) => symbol === value.layout);
  return layout ? new LayoutSymbol(layout) : value;
}

const lengthWithoutNils = (atoms: readonly Atom[]): number =>
  Math.max(1, atoms.findLastIndex((atom) => atom !== "NIL") + 1);

function savedElement(entry: Entry): object {
  const { id, tag, shape, atoms } = entry;
  const attributes = Object.fromEntries(shape.entriesOf(entry, encode));
  // `substr` up to `inf` can tell how many there are.
  const lastNils = atoms.length - lengthWithoutNils(atoms);
  return { id, tag, class: encode(shape.atom), attributes, ...(lastNils > 0 && { lastNils }) };
}

/** So that equal sessions give equal JSON. */
function inOrder(one: Fired, other: Fired): number {
  if (one.rule !== other.rule) return one.rule < other.rule ? -1 : 1;
  const at = one.tags.findIndex((tag, place) => tag !== other.tags[place]);
  return one.tags[at] - other.tags[at] || 0;
}

export function savedSession(state: State): SavedSession {
  const { cycles, lastTag, lastFresh, nextId, ruleChanges } = state;
  return {
    format: FORMAT,
    version: VERSION,
    cycles,
    lastTag,
    lastFresh,
    nextId,
    elements: [...state.entries.values()].map(savedElement),
    fired: state.fired.map(({ rule, tags }) => ({ rule, tags: [...tags] })).sort(inOrder),
    firings: [...state.firings].map(([rule, count]) => ({ rule, count })),
    excised: [...(ruleChanges?.excised ?? [])],
    built: [...(ruleChanges?.built ?? [])],
  };
}

/** One value of a saved session, which may be anything until it has been checked. */
class Part {
  constructor(
    readonly value: unknown,
    private readonly path: string,
  ) {}

  at(key: string): Part {
    return new Part(this.record()[key], this.path ? `${this.path}.${key}` : key);
  }

  record(): Record<string, unknown> {
    return isRecord(this.value) ? this.value : this.refuse("must be an object.");
  }

  items(): Part[] {
    if (!Array.isArray(this.value)) this.refuse("must be an array.");
    return this.value.map((item, at) => new Part(item, `${this.path}[${at}]`));
  }

  text(): string {
    return typeof this.value === "string" ? this.value : this.refuse("must be a string.");
  }

  count(least: number = 0, most: number = Number.MAX_SAFE_INTEGER): number {
    const count = this.value as number;
    if (Number.isInteger(count) && count >= least && count <= most) return count;
    return this.refuse(`must be a whole number from ${least} to ${most}.`);
  }

  refuse(problem: string): never {
    throw new InputError(`cannot restore the session: ${this.path || "it"} ${problem}`);
  }
}

function restoreElement(part: Part, state: State, classes: Classes, afterTag: number): Entry {
  const id = part.at("id").count(1, state.nextId - 1);
  if (state.entries.has(id)) part.at("id").refuse("is that of an earlier element.");
  const tag = part.at("tag").count(afterTag + 1, state.lastTag);
  const given = Object.entries(part.at("attributes").record());
  const nils = part.at("lastNils");
  const lastNils = nils.value === undefined ? 0 : nils.count(0, MAX_FIELDS);
  try {
    const shape = classes.of(atomOf(decode(part.at("class").value), () => "its class"));
    const content: Content = { atoms: [shape.atom], nuances: undefined };
    shape.put(content, Object.fromEntries(given.map(([path, value]) => [path, decode(value)])));
    const { atoms } = content;
    const length = lengthWithoutNils(atoms);
    atoms.length = Math.min(MAX_FIELDS, length + lastNils);
    atoms.fill("NIL", length);
    return newEntry(id, tag, shape, content);
  } catch (error) {
    if (error instanceof Fault) part.refuse(`does not fit the rules: ${error.message}`);
    throw error;
  }
}

function parsed(saved: unknown): Part {
  try {
    return new Part(typeof saved === "string" ? JSON.parse(saved) : saved, "");
  } catch (error) {
    return new Part(saved, "").refuse(`is not JSON. ${messageOf(error)}`);
  }
}

export function restoredState(saved: unknown, classes: Classes): State {
  const whole = parsed(saved);
  if (whole.at("format").value !== FORMAT) whole.refuse("is not what a session's save() gives.");
  const version = whole.at("version").count(1);
  if (version > VERSION) whole.refuse(`has version ${version}, which needs a newer twinlab.`);
  const state = new State();
  state.cycles = whole.at("cycles").count();
  state.lastTag = whole.at("lastTag").count(0, MAX_TIME_TAG);
  state.lastFresh = whole.at("lastFresh").count();
  state.nextId = whole.at("nextId").count(1);
  const tags = new Set<unknown>();
  let lastTag = 0;
  for (const part of whole.at("elements").items()) {
    const entry = restoreElement(part, state, classes, lastTag);
    state.add(entry);
    lastTag = entry.tag;
    tags.add(lastTag);
  }
  const tagIn = (part: Part): number =>
    tags.has(part.value) ? part.count() : part.refuse("is the tag of no element.");
  state.fired = whole
    .at("fired")
    .items()
    .map((part) => ({ rule: part.at("rule").text(), tags: part.at("tags").items().map(tagIn) }));
  for (const part of whole.at("firings").items()) {
    state.firings.set(part.at("rule").text(), part.at("count").count());
  }
  const [excised, built] = ["excised", "built"].map((key) =>
    whole
      .at(key)
      .items()
      .map((part) => part.text()),
  );
  if (excised.length + built.length > 0) state.ruleChanges = { excised, built };
  return state;
}
