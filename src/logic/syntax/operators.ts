export const OPERATOR_TYPES = ["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"] as const;
export type OperatorType = (typeof OPERATOR_TYPES)[number];

export const HIGHEST_PRIORITY = 1200;
export const ARGUMENT_PRIORITY = 999;

export interface Operator {
  type: OperatorType;
  priority: number;
  /** The highest priorities that its arguments may have. */
  left: number;
  right: number;
}

const STANDARD: [number, OperatorType, string][] = [
  [1200, "xfx", ":- -->"],
  [1200, "fx", ":- ?-"],
  [1150, "fx", "dynamic discontiguous initialization multifile mode public table"],
  [1105, "xfy", "|"],
  [1100, "xfy", ";"],
  [1050, "xfy", "-> *->"],
  [1000, "xfy", ","],
  [900, "fy", "\\+"],
  [700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= :="],
  [500, "yfx", "+ - /\\ \\/ xor"],
  [400, "yfx", "* / // mod rem div << >>"],
  [200, "xfx", "**"],
  [200, "xfy", "^ :"],
  [200, "fy", "- + \\"],
];

export const QUOTINGS = ["codes", "chars", "atom"] as const;

/** A program's operators, which `op/3` changes as it is read. */
export class Operators {
  /** What "text" is read as, which a directive may change too. */
  doubleQuotes: (typeof QUOTINGS)[number] = "codes";
  readonly prefix: Map<string, Operator> = new Map();
  readonly infix: Map<string, Operator> = new Map();
  readonly postfix: Map<string, Operator> = new Map();

  constructor() {
    for (const [priority, type, names] of STANDARD) {
      for (const name of names.split(" ")) this.define(priority, type, name);
    }
  }

  /** Priority 0 takes it away. */
  define(priority: number, type: OperatorType, name: string): void {
    const table = type.length === 3 ? this.infix : type[0] === "f" ? this.prefix : this.postfix;
    const highest = (side: string | undefined): number => (side === "y" ? priority : priority - 1);
    if (priority === 0) table.delete(name);
    else table.set(name, { type, priority, left: highest(type[0]), right: highest(type.at(-1)) });
  }

  has(name: string): boolean {
    return this.prefix.has(name) || this.infix.has(name) || this.postfix.has(name);
  }
}
