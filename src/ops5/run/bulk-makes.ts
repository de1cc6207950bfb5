// Makes elements from packed `make`s and from tables of facts.
import { type Code, inPlaceCode } from "../../rete/codes.js";
import { type CheckedFacts, classOfRow } from "../semantics/facts.js";
import type { Atom } from "../syntax/atoms.js";
import {
  ATOM_ITEM,
  ATTRIBUTE_ITEM,
  INTEGER_ITEM,
  ITEM_BITS,
  ITEM_MASK,
} from "../syntax/plain-makes.js";
import type { PlainMakes } from "../syntax/tree.js";
import type { Runtime } from "./runtime.js";

export function makeAll(runtime: Runtime, { items, atoms, attributes }: PlainMakes): void {
  const { declarations, fields, memory, values } = runtime;
  const codes = new Int32Array(atoms.length);
  for (let at = 0; at < atoms.length; at++) codes[at] = values.codeOf(atoms[at]);
  const sharedFields = Int32Array.from(attributes, (name) => declarations.fieldOf(name) as number);
  const allShare = declarations.ownFields.size === 0;
  fields.clear();
  for (let at = 0; at < items.length; at++) {
    const kind = items[at] & ITEM_MASK;
    const rest = items[at] >> ITEM_BITS;
    if (kind === ATTRIBUTE_ITEM) {
      fields.next = allShare ? sharedFields[rest] : runtime.fieldFor(attributes[rest], fields);
    } else if (kind === ATOM_ITEM) fields.put(codes[rest]);
    else if (kind === INTEGER_ITEM) fields.put(inPlaceCode(rest));
    else {
      memory.add(fields);
      fields.clear();
    }
  }
}

export function makeFacts(runtime: Runtime, facts: CheckedFacts): void {
  const { declarations, fields, memory, values } = runtime;
  const { rows } = facts.table;
  let className: Atom | undefined;
  let classCode: Code = 0;
  let fieldsByColumn: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (classOfRow(facts, row) !== className) {
      className = classOfRow(facts, row);
      classCode = values.codeOf(className);
      fieldsByColumn = [];
    }
    fields.clear().put(classCode);
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (cell === undefined) continue;
      fieldsByColumn[column] ??= declarations.fieldOf(
        facts.attributes[column],
        className,
      ) as number;
      fields.next = fieldsByColumn[column];
      if (typeof cell !== "object") fields.put(values.codeOf(cell));
      else for (const atom of cell) fields.put(values.codeOf(atom));
    }
    memory.add(fields);
  }
}
