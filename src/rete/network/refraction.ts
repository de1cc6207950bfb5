// Reads and sets which of a network's instantiations have fired.
import { LossWord } from "../layout.js";
import { type Instantiation, keyOf, type Loss, type Refraction } from "../matcher.js";
import type { Kernel } from "./kernel.js";
import type { Node } from "./node.js";

function lossesIn(kernel: Kernel): Loss[] {
  kernel.calls.listLosses();
  const words = kernel.receive();
  const losses: Loss[] = [];
  for (let at = 0, end = 0; at < words.length; at = end) {
    end = at + LossWord.Elements + words[at + LossWord.Count];
    losses.push({
      age: words[at + LossWord.Age],
      change: words[at + LossWord.Change],
      rule: words[at + LossWord.Rule],
      elements: words.slice(at + LossWord.Elements, end),
    });
  }
  return losses;
}

/** Adds them to `fired`. */
export function firedAt(kernel: Kernel, end: Node, fired: Instantiation[] = []): Instantiation[] {
  const { calls } = kernel;
  // Listing a node's tokens makes every node keep a list from then on.
  if (!calls.hasEverFiredAt(end.address)) return fired;
  for (const token of end.tokens())
    if (calls.hasFired(token)) fired.push(kernel.instantiation(token));
  return fired;
}

/** `ends` has the last node of each rule. */
export function refractionOf(kernel: Kernel, ends: ReadonlyMap<number, Node>): Refraction {
  const fired: Instantiation[] = [];
  for (const end of ends.values()) firedAt(kernel, end, fired);
  return { fired, losses: lossesIn(kernel) };
}

/** Does the joins that lead to some instantiations, and leaves all others put off. */
function joinTowards(
  kernel: Kernel,
  ends: ReadonlyMap<number, Node>,
  instantiations: readonly Instantiation[],
): void {
  const wanted = new Map<Node, Set<string>>();
  for (const { rule, elements } of instantiations) {
    const end = ends.get(rule);
    const places = end?.rule?.places ?? [];
    const joined = places.length > 0 ? places.map((place) => elements[place]) : elements;
    for (let node = end?.parent; node; node = node.parent) {
      const prefixes = wanted.get(node) ?? new Set<string>();
      const prefix = joined.slice(0, node.positives).join();
      if (prefixes.has(prefix)) break;
      wanted.set(node, prefixes.add(prefix));
    }
  }
  for (const [node, prefixes] of [...wanted].sort(([a], [b]) => a.depth - b.depth)) {
    kernel.calls.listUnjoinedAt(node.address);
    for (const token of kernel.receive()) {
      if (prefixes.has(kernel.instantiation(token).elements.join())) kernel.calls.joinNow(token);
    }
  }
}

export function setFired(
  kernel: Kernel,
  ends: ReadonlyMap<number, Node>,
  fired: readonly Instantiation[],
): void {
  joinTowards(kernel, ends, fired);
  const keys = new Set(fired.map(keyOf));
  const rules = new Set(fired.map(({ rule }) => rule));
  for (const [rule, end] of ends) {
    for (const token of end.tokens()) {
      const hasFired = rules.has(rule) && keys.has(keyOf(kernel.instantiation(token)));
      kernel.calls.setFired(token, hasFired);
    }
  }
}
