// On a modelled machine the sender is charged for routing, and a PE is assumed to know which
// changes to wait for. Threads need no router, since they read every change from shared memory.
import { type ElementId, ElementStore } from "../elements.js";
import type { AlphaMemory } from "../network/alpha.js";
import { sortConditions } from "../network/conditions.js";
import { Network } from "../network/network.js";
import type { Selector } from "../network/share.js";
import {
  ADD,
  INSTRUCT,
  type Instruction,
  KIND,
  OPERANDS,
  REMOVE,
  readElement,
  readInstruction,
} from "./batch.js";

/** The PEs that need one change, and the constant tests that it took to find them. */
export interface Route {
  pes: number[];
  tests: number;
}

/** PEs that want a condition's elements: all of them, or the one that a selector picks. */
interface Audience {
  pes: readonly number[];
  selector: Selector | undefined;
  /** How many conditions they want them for. */
  conditions: number;
}

/**
 * Under `keyed` an element matters to few PEs, so its sender runs the constant tests and the hash,
 * and the others are not disturbed.
 */
export class Router {
  /** It has every rule's constant tests and none of the joins. */
  private readonly network = new Network(new ElementStore(), { memories: "hashed", eager: true });
  private readonly audiences = new Map<AlphaMemory, Map<string, Audience>>();
  /** By rule: each condition's memory, and its audience's key there. */
  private readonly interests = new Map<number, [AlphaMemory, string][]>();

  /** Follows the commands of a batch in their order. For a change, it gives the route. */
  follow(batch: Int32Array, start: number): Route | undefined {
    const { network } = this;
    const kind = batch[start + KIND];
    if (kind === INSTRUCT) this.learn(readInstruction(batch, start));
    if (kind !== ADD && kind !== REMOVE) return undefined;
    if (kind === ADD) network.add(readElement(batch, start, network.store));
    const element = batch[start + OPERANDS];
    const route = this.routeOf(element);
    if (kind === REMOVE) network.remove(element);
    return route;
  }

  private learn(instruction: Instruction | undefined): void {
    if (instruction?.kind === "excise") this.forget(instruction.rule);
    const { alpha, store } = this.network;
    if (instruction?.kind === "text") store.numbers.defineText(instruction.code, instruction.text);
    if (instruction?.kind !== "rule") return;
    for (const [code, value] of instruction.numbers) store.numbers.define(code, value);
    const { pes, split } = instruction.placement;
    const interests: [AlphaMemory, string][] = [];
    for (const [position, { constantTests }] of sortConditions(instruction.rule).entries()) {
      const memory = alpha.hold(constantTests);
      const selector = split?.kind === "filter" ? split.selectors[position] : undefined;
      const key = `${pes} by ${selector}`;
      const known = this.audiences.get(memory) ?? new Map<string, Audience>();
      const audience = known.get(key) ?? { pes, selector, conditions: 0 };
      audience.conditions++;
      this.audiences.set(memory, known.set(key, audience));
      interests.push([memory, key]);
    }
    this.interests.set(instruction.rule.id, interests);
  }

  private forget(rule: number): void {
    for (const [memory, key] of this.interests.get(rule) ?? []) {
      const known = this.audiences.get(memory) as Map<string, Audience>;
      if (--(known.get(key) as Audience).conditions === 0) known.delete(key);
      if (known.size === 0) this.audiences.delete(memory);
      this.network.alpha.release(memory);
    }
    this.interests.delete(rule);
  }

  private routeOf(element: ElementId): Route {
    const { memories, tests } = this.network.classify(element);
    const wanted = new Set<number>();
    // One hash of a key serves every subnet that is cut on it.
    const hashes = new Set<string>();
    for (const memory of memories) {
      for (const { pes, selector } of this.audiences.get(memory)?.values() ?? []) {
        if (selector) {
          hashes.add(String(selector));
          wanted.add(pes[this.network.ownerOf(element, selector, pes.length)]);
        } else for (const pe of pes) wanted.add(pe);
      }
    }
    return { pes: [...wanted].sort((a, b) => a - b), tests: tests + hashes.size };
  }
}
