type Classes = ReadonlyMap<string, readonly string[]>;

/**
 * Gives a field to each attribute that `fields` lacks, as Forgy's interpreter does. Programs can see
 * the numbers, so the order matters: the last class first, and vector attributes after all others.
 */
export function numberFields(
  classes: Classes,
  vectors: ReadonlySet<string>,
  fields: Map<string, number>,
): void {
  // For each attribute, the fields that are taken in each class that has it.
  const neighbours = new Map<string, Set<number>[]>();
  for (const attributes of [...classes.values()].reverse()) {
    const taken = new Set(attributes.flatMap((attribute) => fields.get(attribute) ?? []));
    for (const attribute of attributes) {
      const sets = neighbours.get(attribute);
      if (sets) sets.push(taken);
      else neighbours.set(attribute, [taken]);
    }
  }
  const lowestFree = new Map<Set<number>, number>();
  for (const [attribute, sets] of neighbours) {
    if (fields.has(attribute) || vectors.has(attribute)) continue;
    let field = sets.reduce((most, taken) => Math.max(most, lowestFree.get(taken) ?? 1), 1);
    while (sets.some((taken) => taken.has(field))) field++;
    fields.set(attribute, field);
    for (const taken of sets) {
      taken.add(field);
      if (field === (lowestFree.get(taken) ?? 1)) lowestFree.set(taken, field + 1);
    }
  }
  for (const attribute of vectors) {
    if (fields.has(attribute)) continue;
    const taken = (neighbours.get(attribute) ?? []).flatMap((set) => [...set]);
    fields.set(attribute, highest(taken) + 1);
  }
}

function highest(fields: readonly number[]): number {
  return fields.reduce((most, field) => Math.max(most, field), 0);
}

/**
 * New fields, for this class alone, for those of its attributes that would overlap. That happens
 * only when a class is declared after its attributes' fields have come into use.
 */
export function separateFields(
  attributes: readonly string[],
  vectors: ReadonlySet<string>,
  fieldOf: (attribute: string) => number,
): Map<string, number> {
  const moved = new Map<string, number>();
  const scalars = attributes.filter((attribute) => !vectors.has(attribute));
  const taken = new Set<number>();
  let last = highest(scalars.map(fieldOf));
  for (const attribute of scalars) {
    if (taken.has(fieldOf(attribute))) moved.set(attribute, ++last);
    taken.add(fieldOf(attribute));
  }
  const vector = attributes.find((attribute) => vectors.has(attribute));
  if (vector !== undefined && fieldOf(vector) <= last) moved.set(vector, last + 1);
  return moved;
}
