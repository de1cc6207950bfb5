// Turns a condition's constant tests into searches.
import type { Condition, ConstantTest, Relation, Value } from "../../search-steps.js";
import { type ElementLayout, isExact, type Place } from "./layout.js";
import { type Criterion, decode, registersFor, type SearchCommand } from "./registers.js";

export interface SearchProgram {
  readonly condition: Condition;
  /** A word goes on to the next stage if it answers any search of this one. */
  readonly stages: readonly (readonly SearchCommand[])[];
  /** What the PE must test of each responder, since the array cannot, or not exactly. */
  readonly rest: readonly ConstantTest[];
  /** Whether a field that it tests has no place in the word. */
  readonly lacksPlace: boolean;
}

/** A test as searches, each with its criteria. A word that passes it answers one of them. */
interface Translation {
  readonly searches: readonly Criterion[][];
  readonly isExact: boolean;
}

function against(
  { code, kind, whole }: Place,
  relation: Relation,
  constant: Value,
  value: number,
): Translation | undefined {
  const exact = isExact(value);
  const ofKind: Criterion = { field: kind, relation: "=", value: Number(constant.isSymbol) };
  if (relation === "<=>") return { searches: [[ofKind]], isExact: true };
  if (relation === "=") return { searches: [[{ field: whole, relation, value }]], isExact: exact };
  if (relation === "<>") {
    const sides = (["<", ">"] as const).map((side) => [{ field: whole, relation: side, value }]);
    return exact ? { searches: sides, isExact: true } : undefined;
  }
  if (constant.isSymbol) return undefined;
  const widened = relation.startsWith("<") ? "<=" : ">=";
  const order: Criterion = { field: code, relation: exact ? relation : widened, value };
  return { searches: [[ofKind, order]], isExact: exact };
}

function translate(
  test: ConstantTest,
  place: Place,
  layout: ElementLayout,
): Translation | undefined {
  if ("otherField" in test) return undefined;
  if ("constant" in test) {
    return against(place, test.relation, test.constant, layout.encode(test.constant));
  }
  const values = [...new Set(test.oneOf.map((one) => layout.encode(one)))];
  const searches = values.map((value): Criterion[] => [
    { field: place.whole, relation: "=", value },
  ]);
  return { searches, isExact: values.every(isExact) };
}

/**
 * One search makes a test of every field, so a range takes two. `<>` and a disjunction each take a
 * stage of their own.
 */
export function programFor(condition: Condition, layout: ElementLayout): SearchProgram {
  const layers: Criterion[][] = [[]];
  const layersTaken = new Map<number, number>();
  const choices: (readonly Criterion[][])[] = [];
  const rest: ConstantTest[] = [];
  let lacksPlace = false;
  for (const test of condition.tests) {
    const place = "otherField" in test ? undefined : layout.placeFor(test.field);
    lacksPlace ||= !place && !("otherField" in test);
    const translation = place && translate(test, place, layout);
    if (!translation?.isExact) rest.push(test);
    if (!translation) continue;
    if (translation.searches.length === 1) {
      const layer = layersTaken.get(test.field) ?? 0;
      layersTaken.set(test.field, layer + 1);
      layers[layer] = [...(layers[layer] ?? []), ...translation.searches[0]];
    } else choices.push(translation.searches);
  }
  const stages = [...layers.map((criteria) => [criteria]), ...choices].map((searches) =>
    searches.map((criteria) => decode(registersFor(layout.bits, criteria))),
  );
  return { condition, stages, rest, lacksPlace };
}
