// All that a session is. It is plain data: an engine only works on it for a while.
import type { Ending } from "../ops5/run/cycle.js";
import type { Atom } from "../ops5/syntax/atoms.js";
import type { ElementId } from "../rete/elements.js";
import type { Content, Shape } from "./shape.js";

/** An element between two of its changes. */
export interface Entry extends Content {
  readonly id: number;
  readonly tag: number;
  readonly shape: Shape;
  /** Its place in the engine that has the session now. */
  element: ElementId;
  /** What took its place: the changed copy, and then that one's. */
  readonly lineage: Lineage;
}

export interface Lineage {
  latest: Entry;
}

/** An instantiation that has fired and still matches. */
export interface Fired {
  rule: string;
  tags: number[];
}

/** What `build` and `excise` have done to the rules. */
export interface RuleChanges {
  excised: string[];
  /** Their texts, in the order in which they were built. */
  built: string[];
}

export class State {
  /** By id, oldest first. */
  readonly entries: Map<number, Entry> = new Map();
  /** By the rule's name. */
  readonly firings: Map<string, number> = new Map();
  nextId = 1;
  private readonly byClass = new Map<Atom, Set<Entry>>();

  // While an engine has the session, these are as of its last `sync`.
  fired: Fired[] = [];
  ruleChanges: RuleChanges | undefined = undefined;
  lastTag = 0;
  lastFresh = 0;
  cycles = 0;
  ending: Ending | undefined = undefined;

  add(entry: Entry): void {
    this.entries.set(entry.id, entry);
    entry.lineage.latest = entry;
    const members = this.byClass.get(entry.shape.atom);
    if (members) members.add(entry);
    else this.byClass.set(entry.shape.atom, new Set([entry]));
  }

  delete(entry: Entry): void {
    this.entries.delete(entry.id);
    this.byClass.get(entry.shape.atom)?.delete(entry);
  }

  /** After old elements have returned. */
  sort(): void {
    const entries = [...this.entries.values()].sort((a, b) => a.tag - b.tag);
    for (const entry of entries) {
      this.delete(entry);
      this.add(entry);
    }
  }

  countFiring(rule: string, more: number): void {
    const count = (this.firings.get(rule) ?? 0) + more;
    if (count > 0) this.firings.set(rule, count);
    else this.firings.delete(rule);
  }

  /** Oldest first. Undefined if the session never had any. */
  ofClass(atom: Atom): ReadonlySet<Entry> | undefined {
    return this.byClass.get(atom);
  }
}

/** `lineage` is that of the element whose changed copy it is. */
export function newEntry(
  id: number,
  tag: number,
  shape: Shape,
  { atoms, nuances }: Content,
  lineage: Lineage = {} as Lineage,
): Entry {
  return { id, tag, shape, atoms, nuances, element: 0, lineage };
}
