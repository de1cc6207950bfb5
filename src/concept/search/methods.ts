/** All that other code may know about a method. One that does neither evaluates every concept. */
export interface MethodFacts {
  /** Takes candidates in the order of their plain similarity, until this bound ends the search. */
  readonly bound?: "upper" | "tighter";
  /** Finds the scores by markers that spread from the categories. */
  readonly sendsMarkers?: boolean;
}

const LIST = {
  exhaustive: {},
  ubfsr: { bound: "upper" },
  tight: { bound: "tighter" },
  markers: { sendsMarkers: true },
} as const;

export type Method = keyof typeof LIST;

/** The ways to find the concepts most like a key. All give the same list. */
export const METHODS: Readonly<Record<Method, MethodFacts>> = LIST;

export function methodNames(): Method[] {
  return Object.keys(METHODS) as Method[];
}
