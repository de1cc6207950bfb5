// The commands that only print.
import type { ElementId } from "../../rete/elements.js";
import { constantIn } from "../semantics/right-side.js";
import type { Atom } from "../syntax/atoms.js";
import type { Term } from "../syntax/tree.js";
import { formatElement } from "./display.js";
import { candidatesFor, partialMatches } from "./naive.js";
import type { ActiveRule } from "./rule-base.js";
import type { Runtime } from "./runtime.js";

/** `matches` lists this many at most, for each condition and each join. */
const MOST_MATCHES = 100;

export function printElements(runtime: Runtime, elements: readonly ElementId[]): void {
  for (const element of elements)
    runtime.channels.output.writeLine(formatElement(runtime, element));
}

/** The elements that have all the values of a `ppwm` pattern. */
export function elementsLike(runtime: Runtime, terms: readonly Term[]): ElementId[] {
  const { declarations, memory, store, values } = runtime;
  const wanted: [field: number, value: Atom][] = [];
  let field = 0;
  for (const term of terms) {
    if (term.kind !== "attribute") wanted.push([field++, constantIn(term) as Atom]);
    else
      field = declarations.fieldOf(constantIn(term.name) as Atom, constantIn(terms[0])) as number;
  }
  if (terms.at(-1)?.kind === "attribute") wanted.push([field, "NIL"]);
  return memory.elements
    .ordered()
    .filter((one) => wanted.every(([at, value]) => values.atomOf(store.field(one, at)) === value));
}

export function printMatches(runtime: Runtime, { rule, pattern }: ActiveRule): void {
  const { channels, memory, store } = runtime;
  const print = (heading: string, matches: readonly (readonly ElementId[])[]): void => {
    const listed = matches.slice(0, MOST_MATCHES).map(
      (match) =>
        match
          .filter((element) => element !== 0)
          .map((element) => store.tagOf(element))
          .join(" ") || "holds, with no element",
    );
    if (matches.length > MOST_MATCHES) listed.push("and more");
    channels.output.writeLine(`  ${heading}: ${listed.join(", ") || "none"}`);
  };
  channels.output.writeLine(rule.name);
  const elements = memory.elements.ordered();
  const candidates = pattern.conditions.map((_, at) => candidatesFor(store, pattern, at, elements));
  candidates.forEach((alone, at) => {
    const text = rule.source.slice(rule.conditions[at].syntax).replace(/\s+/g, " ");
    print(
      `condition ${at + 1}, ${text}`,
      alone.map((element) => [element]),
    );
    if (at === 0) return;
    print(
      `conditions 1 to ${at + 1}`,
      partialMatches(store, pattern, candidates, at + 1, MOST_MATCHES + 1),
    );
  });
}
