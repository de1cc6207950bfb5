import { ElementStore } from "../elements.js";
import { AlphaMemory, AlphaNetwork } from "../network/alpha.js";
import { sortConditions } from "../network/conditions.js";
import { RightMemory } from "../network/right-memory.js";
import { ownerOf, type Selector } from "../network/share.js";
import { Work } from "../network/work.js";
import { ADD, INSTRUCT, KIND, OPERANDS, REMOVE, readElement, readInstruction } from "./batch.js";

/** The PEs that need one change, and the constant tests that it took to find them. */
export interface Route {
  pes: number[];
  tests: number;
}

/** PEs that want a condition's elements: all of them, or the one that a selector picks. */
interface Audience {
  pes: readonly number[];
  selector: Selector | undefined;
}

/**
 * Under `keyed` an element matters to few PEs, so its sender runs the constant tests and the hash,
 * and the others are not disturbed.
 */
export class Router {
  private readonly store = new ElementStore();
  private readonly work = new Work();
  private readonly alpha = new AlphaNetwork(this.store, this.work);
  private readonly audiences = new Map<AlphaMemory, Map<string, Audience>>();

  /** Follows the commands of a batch in their order. For a change, it gives the route. */
  follow(batch: Int32Array, start: number): Route | undefined {
    const kind = batch[start + KIND];
    if (kind === ADD) return this.routeOf(readElement(batch, start, this.store));
    if (kind === REMOVE) return this.routeOf(batch[start + OPERANDS]);
    const instruction = kind === INSTRUCT ? readInstruction(batch, start) : undefined;
    if (instruction?.kind !== "rule") return undefined;
    for (const [code, value] of instruction.numbers) this.store.numbers.define(code, value);
    const { pes, split } = instruction.placement;
    for (const [position, { constantTests }] of sortConditions(instruction.rule).entries()) {
      const node = this.alpha.nodeFor(constantTests);
      node.memory ??= new AlphaMemory(node, new RightMemory(0, []));
      const audience = {
        pes,
        selector: split?.kind === "filter" ? split.selectors[position] : undefined,
      };
      const known = this.audiences.get(node.memory) ?? new Map<string, Audience>();
      this.audiences.set(node.memory, known.set(JSON.stringify(audience), audience));
    }
    return undefined;
  }

  private routeOf(element: number): Route {
    const before = this.work.test;
    const wanted = new Set<number>();
    // One hash of a key serves every subnet that is cut on it.
    const hashes = new Set<string>();
    for (let index = this.alpha.classify(element) - 1; index >= 0; index--) {
      for (const { pes, selector } of this.audiences.get(this.alpha.found[index])?.values() ?? []) {
        if (selector) {
          hashes.add(String(selector));
          wanted.add(pes[ownerOf(this.store.cells, element, selector, pes.length)]);
        } else for (const pe of pes) wanted.add(pe);
      }
    }
    return { pes: [...wanted].sort((a, b) => a - b), tests: this.work.test - before + hashes.size };
  }
}
