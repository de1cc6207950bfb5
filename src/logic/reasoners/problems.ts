// The problems on which model elimination was timed: faults in circuits, and Hamilton walks.
import { type KnowledgeBase, type Literal, readKnowledge, readObservation } from "./knowledge.js";

export type Problem = [base: KnowledgeBase, observation: Literal[]];

export function problemOf(text: string, goal: string): Problem {
  const base = readKnowledge({ name: "problem", text });
  return [base, readObservation({ name: "goal", text: goal }, base)];
}

const GATES = {
  and: (a: number, b: number): number => a & b,
  or: (a: number, b: number): number => a | b,
  xor: (a: number, b: number): number => a ^ b,
};

const CIRCUIT = [
  "hypothesis ok(_).",
  "hypothesis faulty(_).",
  "fact not (ok(Gate), faulty(Gate)).",
  "fact not (carries(Wire, 0), carries(Wire, 1)).",
  "fact inverse(0, 1), inverse(1, 0).",
  ...Object.entries(GATES).flatMap(([kind, output]) =>
    [0, 1].flatMap((a) => [0, 1].map((b) => `fact ${kind}(${a}, ${b}, ${output(a, b)}).`)),
  ),
];

/** A faulty gate gives the wrong bit. A gate's output is the wire of its own name. */
function gate(name: string, kind: keyof typeof GATES, left: string, right: string): string[] {
  const start = `fact carries(${name}, Out) :- carries(${left}, A), carries(${right}, B)`;
  return [
    `${start}, ${kind}(A, B, Out), ok(${name}).`,
    `${start}, ${kind}(A, B, Due), inverse(Out, Due), faulty(${name}).`,
  ];
}

const zero = (wire: string): string => `fact carries(${wire}, 0).`;
const upTo = (count: number): number[] => [...Array(count).keys()];

/** Both inputs are 0. */
export function andGate(output: 0 | 1): Problem {
  const lines = [...CIRCUIT, ...gate("gate", "and", "a", "b"), zero("a"), zero("b")];
  return problemOf(lines.join("\n"), `carries(gate, ${output})`);
}

/** A ripple-carry adder whose inputs are all 0, yet whose top sum bit is 1, with no carry out. */
export function adder(bits: number): Problem {
  const stages = upTo(bits).flatMap((at) => [
    ...gate(`half${at}`, "xor", `a${at}`, `b${at}`),
    ...gate(`both${at}`, "and", `a${at}`, `b${at}`),
    ...gate(`passed${at}`, "and", `half${at}`, `carry${at}`),
    ...gate(`sum${at}`, "xor", `half${at}`, `carry${at}`),
    ...gate(`carry${at + 1}`, "or", `both${at}`, `passed${at}`),
    zero(`a${at}`),
    zero(`b${at}`),
  ]);
  const goal = `carries(sum${bits - 1}, 1), carries(carry${bits}, 0)`;
  return problemOf([...CIRCUIT, ...stages, zero("carry0")].join("\n"), goal);
}

/** On a complete graph: leave each vertex by one arc at most, reach them all, and come back to 0. */
export function hamiltonWalk(size: number): Problem {
  const vertices = upTo(size);
  const arcs = vertices.flatMap((from) =>
    vertices.flatMap((to) => {
      const arc = `arc(${from}, ${to})`;
      if (from === to) return [];
      const rivals = vertices.filter((other) => other !== from && other !== to);
      return [
        `hypothesis ${arc}.`,
        `fact ${to === 0 ? "back" : `reached(${to})`} :- ${arc}, reached(${from}).`,
        ...rivals.map((other) => `fact not ${arc} :- arc(${from}, ${other}).`),
      ];
    }),
  );
  const goal = [...vertices.map((vertex) => `reached(${vertex})`), "back"].join(", ");
  return problemOf(["fact reached(0).", ...arcs].join("\n"), goal);
}
