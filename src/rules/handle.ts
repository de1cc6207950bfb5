import type { Lineage, State } from "./state.js";
import type { Handle } from "./types.js";

export class ElementHandle implements Handle {
  readonly id: number;
  readonly #session: object;
  readonly #state: State;
  readonly #lineage: Lineage;

  constructor(session: object, state: State, lineage: Lineage) {
    this.id = lineage.latest.id;
    this.#session = session;
    this.#state = state;
    this.#lineage = lineage;
  }

  get exists(): boolean {
    return this.#state.entries.has(this.id);
  }

  get attributes(): Record<string, unknown> {
    const { latest } = this.#lineage;
    return latest.shape.attributesOf(latest);
  }

  belongsTo(session: object): boolean {
    return session === this.#session;
  }
}
