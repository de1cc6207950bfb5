// The parts of OPS5 that CLIPS lacks, in CLIPS. An export holds only those that it uses.
import { readFileSync } from "node:fs";
import { packagePath } from "../../support/package.js";
import type { Plan } from "../semantics/plan.js";
import { constant } from "./spelling.js";

const NAME = /\bops-[a-z-]+/g;

/** Fresh atoms are numbered from past any that the program spells out, as in a run. */
function lastFreshNumber({ sources }: Plan): number {
  let last = 0;
  for (const { text } of sources) {
    for (const [, number] of text.matchAll(/g:(\d{1,12})/gi)) last = Math.max(last, Number(number));
  }
  return last;
}

function definitionsFor(plan: Plan): string[] {
  const cases = [...plan.declarations.fields].map(
    ([name, field]) => `\n    (case ${constant(name)} then ${field + 1})`,
  );
  const fixed = readFileSync(packagePath("src", "ops5", "export", "library.clp"), "utf8");
  return [
    `(defglobal ?*ops-last-fresh* = ${lastFreshNumber(plan)})`,
    `(deffunction ops-field (?name)\n  (switch ?name${cases.join("")}\n    (default ?name)))`,
    ...fixed
      .trim()
      .split(/\r?\n\r?\n/)
      .slice(1),
  ];
}

/** The definitions that the texts need, each after those that it needs itself. */
export function libraryFor(plan: Plan, texts: readonly string[]): string[] {
  const wanted = new Set(texts.flatMap((text) => text.match(NAME) ?? []));
  const needed: string[] = [];
  for (const definition of definitionsFor(plan).reverse()) {
    const [name, ...uses] = definition.replace(/^;.*/gm, "").match(NAME) ?? [];
    if (!name || !wanted.has(name)) continue;
    needed.unshift(definition);
    for (const used of uses) wanted.add(used);
  }
  return needed;
}
