import { type ElementId, type ElementStore, FIRST_ENTRY, fieldIn } from "../elements.js";
import { Arena, NONE } from "./arena.js";
import { Buckets, hashStep } from "./buckets.js";

// Slots of one entry, after those of its chain.
export const ENTRY_ELEMENT = 3;
const MEMORY = 4;
/** The same element's entry in another memory, so that removal needs no search. */
const NEXT_ENTRY = 5;
const ENTRY_SIZE = 6;

/** Elements hashed on some fields. All nodes with the same constant tests and key share one. */
export class RightMemory {
  readonly buckets: Buckets;
  /** One that is asleep is not kept up, and is filled again when a node needs it. */
  awake = true;
  /** Insertions since a node last looked. */
  unread = 0;

  constructor(
    readonly id: number,
    readonly keyFields: readonly number[],
  ) {
    this.buckets = new Buckets(keyFields.length > 0);
  }
}

/** All right memories of a network, and the arena of their entries. */
export class RightMemories {
  readonly entries: Arena = new Arena(ENTRY_SIZE);
  private readonly memories: RightMemory[] = [];

  constructor(private readonly store: ElementStore) {}

  create(keyFields: readonly number[]): RightMemory {
    const memory = new RightMemory(this.memories.length, keyFields);
    this.memories.push(memory);
    return memory;
  }

  insert(memory: RightMemory, element: ElementId): void {
    const elements = this.store.cells;
    const keyFields = memory.keyFields;
    let hash = 0;
    for (let index = 0; index < keyFields.length; index++) {
      hash = hashStep(hash, fieldIn(elements, element, keyFields[index]));
    }
    const entry = this.entries.allocate();
    const cells = this.entries.cells;
    cells[entry + ENTRY_ELEMENT] = element;
    cells[entry + MEMORY] = memory.id;
    cells[entry + NEXT_ENTRY] = elements[element + FIRST_ENTRY];
    elements[element + FIRST_ENTRY] = entry;
    memory.buckets.insert(cells, entry, hash);
  }

  /** Takes an element out of every memory, and says how many held it, with or without keyed ones. */
  removeEverywhere(element: ElementId, countKeyed: boolean): number {
    const elements = this.store.cells;
    const cells = this.entries.cells;
    let count = 0;
    for (let entry = elements[element + FIRST_ENTRY]; entry !== NONE; ) {
      const memory = this.memories[cells[entry + MEMORY]];
      if (countKeyed || memory.keyFields.length === 0) count++;
      memory.buckets.remove(cells, entry);
      this.entries.free(entry);
      entry = cells[entry + NEXT_ENTRY];
    }
    elements[element + FIRST_ENTRY] = NONE;
    return count;
  }

  /** The elements of a memory without a key, oldest first. */
  elementsOf(memory: RightMemory): ElementId[] {
    const cells = this.entries.cells;
    return memory.buckets.records(cells).map((entry) => cells[entry + ENTRY_ELEMENT]);
  }

  wake(memory: RightMemory, members: RightMemory): void {
    memory.awake = true;
    for (const element of this.elementsOf(members)) this.insert(memory, element);
  }

  putToSleep(memory: RightMemory): void {
    const elements = this.store.cells;
    const cells = this.entries.cells;
    for (const entry of memory.buckets.records(cells)) {
      const head = cells[entry + ENTRY_ELEMENT] + FIRST_ENTRY;
      let before = elements[head];
      if (before === entry) elements[head] = cells[entry + NEXT_ENTRY];
      else {
        while (cells[before + NEXT_ENTRY] !== entry) before = cells[before + NEXT_ENTRY];
        cells[before + NEXT_ENTRY] = cells[entry + NEXT_ENTRY];
      }
      this.entries.free(entry);
    }
    memory.buckets.clear();
    memory.awake = false;
  }
}
