// nearley predicts every production of a nonterminal, whatever comes next. Showing it only those
// that can start with the next token gives the same parses for half the work.
import type nearley from "nearley";
import type { Terminal } from "./terminals.js";

export type Productions = Record<string, nearley.Rule[]>;

/** Stands for "matches nothing at all" among the kinds that something can start with. */
const EMPTY = 1 << 29;

function startOf(rule: nearley.Rule, starts: ReadonlyMap<string, number>): number {
  let kinds = 0;
  for (const symbol of rule.symbols as (string | Terminal)[]) {
    const own = typeof symbol === "string" ? (starts.get(symbol) ?? 0) : symbol.kinds;
    kinds |= own & ~EMPTY;
    if ((own & EMPTY) === 0) return kinds;
  }
  return kinds | EMPTY;
}

/** Gives, for a kind of token, the productions that are worth predicting before it. */
export function productionsByLookahead(
  rules: readonly nearley.Rule[],
): (kind: number) => Productions {
  const starts = new Map<string, number>();
  for (let changed = true; changed; ) {
    changed = false;
    for (const rule of rules) {
      const known = starts.get(rule.name) ?? 0;
      starts.set(rule.name, known | startOf(rule, starts));
      changed ||= starts.get(rule.name) !== known;
    }
  }
  const tables: Productions[] = [];
  const tableFor = (kind: number): Productions => {
    const table: Productions = Object.fromEntries(rules.map(({ name }) => [name, []]));
    for (const rule of rules)
      if (startOf(rule, starts) & (kind | EMPTY)) table[rule.name].push(rule);
    return table;
  };
  return (kind: number): Productions => {
    tables[Math.clz32(kind)] ??= tableFor(kind);
    return tables[Math.clz32(kind)];
  };
}
