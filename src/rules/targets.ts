// What a caller names an element by: a handle, or a copy. Each knows whose it is.
import type { Entry, Lineage, State } from "./state.js";
import type { Element, Handle } from "./types.js";

class Given {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: the subclass's field goes on this object.
    return object;
  }
}

/** A private field on a plain object, which no comparison or copy of it sees. A WeakMap is far slower. */
class Owned extends Given {
  readonly #session: object;

  constructor(object: object, session: object) {
    super(object);
    this.#session = session;
  }

  static ownerOf(object: object): object | undefined {
    return #session in object ? object.#session : undefined;
  }
}

export function isForeign(target: object, session: object): boolean {
  return (Owned.ownerOf(target) ?? session) !== session;
}

export function elementOf(entry: Entry, session: object): Element {
  const { id, tag, shape } = entry;
  const element = { id, tag, class: shape.name, attributes: shape.attributesOf(entry) };
  new Owned(element, session);
  return element;
}

export class ElementHandle implements Handle {
  readonly id: number;
  readonly #state: State;
  readonly #lineage: Lineage;

  constructor(session: object, state: State, lineage: Lineage) {
    this.id = lineage.latest.id;
    this.#state = state;
    this.#lineage = lineage;
    new Owned(this, session);
  }

  get exists(): boolean {
    return this.#state.entries.has(this.id);
  }

  get attributes(): Record<string, unknown> {
    const { latest } = this.#lineage;
    return latest.shape.attributesOf(latest);
  }
}
