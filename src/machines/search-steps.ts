// The steps of a workload's searches with their real data, for hardware that takes them over. Each
// goes with the report of what the software spent on it, and has the software's answer to check by.

/** A record enters a join memory. */
export interface Store {
  readonly kind: "store";
  /** Both are small whole numbers above 0, which may be used again once they are free. */
  readonly memory: number;
  readonly record: number;
  /** 32 bits made of the values that the join tests for equality. */
  readonly key: number;
}

export interface Removal {
  readonly kind: "removal";
  readonly record: number;
}

/** Every join memory is given up. */
export interface Reset {
  readonly kind: "reset";
}

/** One search of a join memory. Its arrays are good only during the report. */
export interface Probe {
  readonly kind: "probe";
  readonly memory: number;
  readonly key: number;
  /** How many records the memory has. */
  readonly length: number;
  /** Whether the software looks only at those with the key. */
  readonly isHashed: boolean;
  /** Those with the key, in the software's order. */
  readonly records: Int32Array;
  /** Where one match is enough: 1 for each of `records` that passes the remaining tests. */
  readonly matches?: Int32Array;
}

/** A number, or a symbol by its place in some table. */
export interface Value {
  readonly isSymbol: boolean;
  readonly value: number;
}

/** An order holds only between numbers. "<=>" asks for two numbers or two symbols. */
export type Relation = "=" | "<>" | "<" | "<=" | ">" | ">=" | "<=>";

/** The field stands on the left. Field 0 is an element's class. */
export type ConstantTest = { readonly field: number } & (
  | { readonly relation: Relation; readonly constant: Value }
  | { readonly relation: Relation; readonly otherField: number }
  | { readonly oneOf: readonly Value[] }
);

export interface Condition {
  readonly tests: readonly ConstantTest[];
  /** How many more only a PE can make: computed ones, and one that picks its share of the elements. */
  readonly furtherTests: number;
}

export interface TestedElement {
  readonly fields: readonly Value[];
  /** The conditions that the software gave it to. */
  readonly takers: ReadonlySet<Condition>;
}

/** The constant tests of the elements that one cycle has made. */
export interface Classification {
  readonly kind: "classification";
  /** The same array for as long as they stay the same. */
  readonly conditions: readonly Condition[];
  readonly elements: readonly TestedElement[];
  /** What a field holds beyond the end of an element. */
  readonly unset: Value;
}

/** Finding the best few of some scores, which are at most 1. Of equal ones the earlier is better. */
export interface Ranking {
  readonly kind: "ranking";
  readonly scores: readonly number[];
  /** The places of the software's best, best first. */
  readonly best: readonly number[];
}

export type SearchStep = Store | Removal | Reset | Probe | Classification | Ranking;
