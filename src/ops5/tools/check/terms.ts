import type { Action, Term, Verbatim } from "../../syntax/tree.js";

export type Part = Action | Term | Verbatim;

function partsInside(part: Part): readonly Part[] {
  if (part.kind === "call") return part.terms;
  if (part.kind === "compute") return part.operands;
  if (part.kind === "build") return part.pieces;
  return part.kind === "attribute" ? [part.name] : [];
}

/** Some actions and all that is nested in them. */
export function allParts(actions: readonly Action[]): Part[] {
  const parts: Part[] = [...actions];
  for (const part of parts) for (const inner of partsInside(part)) parts.push(inner);
  return parts;
}
