// Turns a few lines of code into a graph of single steps. The lines are of four forms:
//
//   sum = left + right       an ALU step. `*.`, `+.` and `-.` are in fixed point and may take several
//   value = nodes[node + 1]  a load from one region of memory. Adding the offset is an ALU step
//   nodes[node] = value      a store
//   if left < right          a test that would leave the usual path. It subtracts, and reads the status
//
// A name that has not been given a value is a register. Each new value gets a register of its own.

/** The three kinds of field in a word. */
export const UNITS = ["alu", "memory", "branch"] as const;
export type Unit = (typeof UNITS)[number];

/** An earlier node by its position, or a register or a constant by its text. */
export type Operand = number | string;

/** What is known of an address before the code runs. Regions do not overlap. */
export interface Address {
  readonly region: string;
  readonly base: Operand;
  /** Undefined if it is not a constant. */
  readonly offset: number | undefined;
}

export interface GraphNode {
  readonly unit: Unit;
  /** Its sign, "load", "store", or "continue" for a later step of a long operation. */
  readonly operator: string;
  readonly operands: readonly Operand[];
  readonly address?: Address;
  /** As a listing shows it. */
  readonly text: string;
}

export interface Graph {
  /** Each comes after all that it reads. */
  readonly nodes: readonly GraphNode[];
  /** The node that gives each name its last value. */
  readonly results: ReadonlyMap<string, number>;
}

/** The ALU steps of each fixed-point operation. */
export interface FixedPointSteps {
  readonly multiply: number;
  readonly add: number;
}

const PLACE = String.raw`(\w+)\[(\w+)(?: ([+-]) (\w+))?\]`;
const COMPUTE = /^(\w+) = (\w+) ([-+*]\.?|[&|^]|<<|>>) (\w+)$/;
const LOAD: RegExp = new RegExp(String.raw`^(\w+) = ${PLACE}$`);
const STORE: RegExp = new RegExp(String.raw`^${PLACE} = (\w+)$`);
const TEST = /^if (\w+) (<|>|==|!=) (\w+)$/;

class GraphBuilder implements Graph {
  readonly nodes: GraphNode[] = [];
  readonly results: Map<string, number> = new Map();

  constructor(private readonly steps: FixedPointSteps) {}

  read(line: string): void {
    const [compute, load, store, test] = [COMPUTE, LOAD, STORE, TEST].map((form) =>
      form.exec(line)?.slice(1),
    );
    if (compute) this.results.set(compute[0], this.compute(compute.slice(1), line));
    else if (load) this.results.set(load[0], this.access(load.slice(1), line));
    else if (store) this.access(store, line, store[4]);
    else if (test) this.test(test, line);
    else throw new Error(`"${line}" is not a line of a graph.`);
  }

  private operand(name: string): Operand {
    return this.results.get(name) ?? name;
  }

  private add(node: GraphNode): number {
    return this.nodes.push(node) - 1;
  }

  private compute([left, operator, right]: string[], line?: string): number {
    const text = line ?? `${left} ${operator} ${right}`;
    const { multiply, add } = this.steps;
    const count = operator === "*." ? multiply : operator.endsWith(".") ? add : 1;
    const part = (step: number): string => (count > 1 ? `${text} (${step} of ${count})` : text);
    const operands = [this.operand(left), this.operand(right)];
    let last = this.add({ unit: "alu", operator, operands, text: part(1) });
    for (let step = 2; step <= count; step++) {
      last = this.add({ unit: "alu", operator: "continue", operands: [last], text: part(step) });
    }
    return last;
  }

  private access([region, name, sign, distance]: string[], text: string, stored?: string): number {
    const base = this.operand(name);
    const constant = sign ? Number(sign + distance) : 0;
    const address = { region, base, offset: Number.isNaN(constant) ? undefined : constant };
    const at = sign ? this.compute([name, sign, distance]) : base;
    const operands = stored === undefined ? [at] : [at, this.operand(stored)];
    const operator = stored === undefined ? "load" : "store";
    return this.add({ unit: "memory", operator, operands, address, text });
  }

  private test([left, operator, right]: string[], text: string): void {
    const source = this.results.get(left);
    // An ALU's own status tells the sign of its result.
    const hasStatus = right === "0" && source !== undefined && this.nodes[source].unit === "alu";
    const status = hasStatus ? source : this.compute([left, "-", right]);
    this.add({ unit: "branch", operator, operands: [status], text });
  }
}

export function parseGraph(lines: readonly string[], steps: FixedPointSteps): Graph {
  const builder = new GraphBuilder(steps);
  for (const line of lines) builder.read(line);
  return { nodes: builder.nodes, results: builder.results };
}
