// A predicate's clauses, indexed on their first argument. A call sees them as they were when it began.
import { deref, Float, Struct, type Term, Var } from "../terms/terms.js";

/** What a first argument must share with a clause's. Undefined, for a variable, fits all. */
export type Key = unknown;

export function keyOf(argument: Term): Key {
  const term = deref(argument);
  if (term instanceof Struct) return term.functor;
  if (term instanceof Var) return undefined;
  return term instanceof Float ? String(term.value) : term;
}

export interface Indexed {
  readonly key: Key;
  /** The database's generations in which it came and went. */
  born: number;
  erased: number;
}

export interface Link<Clause> {
  readonly clause: Clause;
  next: Link<Clause> | undefined;
}

export const NEVER = 0x3fffffff;
/** More clauses than this get a table, unless more than this fit every key. */
const FEW = 8;

/** A call that is under way keeps its links, so none is ever taken out of the middle. */
class Chain<Clause extends Indexed> {
  first: Link<Clause> | undefined = undefined;
  live = 0;
  private last: Link<Clause> | undefined = undefined;
  private dead = 0;

  add(clause: Clause, inFront: boolean = false): void {
    const link = { clause, next: inFront ? this.first : undefined };
    if (inFront || !this.first) this.first = link;
    else (this.last as Link<Clause>).next = link;
    if (!link.next) this.last = link;
    this.live++;
  }

  noteErasure(): void {
    this.live--;
    this.dead++;
    for (; this.first && this.first.clause.erased !== NEVER; this.dead--)
      this.first = this.first.next;
    if (this.dead <= this.live) return;
    const clauses = this.clauses();
    this.first = undefined;
    this.live = this.dead = 0;
    for (const clause of clauses) this.add(clause);
  }

  clauses(): Clause[] {
    const clauses: Clause[] = [];
    for (let link = this.first; link; link = link.next) {
      if (link.clause.erased === NEVER) clauses.push(link.clause);
    }
    return clauses;
  }
}

/** The first link from `from` on whose clause might match. */
export function nextCandidate<Clause extends Indexed>(
  from: Link<Clause> | undefined,
  key: Key,
  generation: number,
): Link<Clause> | undefined {
  for (let link = from; link !== undefined; link = link.next) {
    const { clause } = link;
    const fits = clause.key === key || key === undefined || clause.key === undefined;
    if (fits && clause.born <= generation && clause.erased > generation) return link;
  }
  return undefined;
}

export class Clauses<Clause extends Indexed> {
  readonly all: Chain<Clause> = new Chain();
  /** Those whose first argument is a variable. */
  private readonly open: Chain<Clause> = new Chain();
  private table: Map<Key, Chain<Clause>> | undefined = undefined;

  add(clause: Clause, inFront: boolean): void {
    if (clause.key === undefined) {
      this.open.add(clause, inFront);
      this.table = undefined;
    } else if (this.table) this.chainFor(clause.key, this.table).add(clause, inFront);
    this.all.add(clause, inFront);
  }

  erase(clause: Clause, generation: number): void {
    clause.erased = generation;
    this.all.noteErasure();
    if (clause.key === undefined) {
      this.open.noteErasure();
      this.table = undefined;
    }
    const chain = this.table?.get(clause.key);
    chain?.noteErasure();
    if (chain?.live === this.open.live) this.table?.delete(clause.key);
  }

  /** Where the search for a key's clauses starts. */
  startFor(key: Key): Link<Clause> | undefined {
    const { all, open } = this;
    if (all.live <= FEW || key === undefined || open.live > FEW) return all.first;
    this.table ??= this.makeTable();
    return (this.table.get(key) ?? open).first;
  }

  private chainFor(
    key: Key,
    table: Map<Key, Chain<Clause>>,
    open: Clause[] = this.open.clauses(),
  ): Chain<Clause> {
    let chain = table.get(key);
    if (!chain) {
      chain = new Chain();
      for (const clause of open) chain.add(clause);
      table.set(key, chain);
    }
    return chain;
  }

  private makeTable(): Map<Key, Chain<Clause>> {
    const table = new Map<Key, Chain<Clause>>();
    const open: Clause[] = [];
    for (const clause of this.all.clauses()) {
      if (clause.key !== undefined) this.chainFor(clause.key, table, open).add(clause);
      else {
        open.push(clause);
        for (const chain of table.values()) chain.add(clause);
      }
    }
    return table;
  }
}
