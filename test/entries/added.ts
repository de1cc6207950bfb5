// Adds entries to the lists. Import it first: the machine files' schema is made from them at loading.
import { SCHEMES as CONCEPT_SCHEMES } from "../../src/concept/schemes.js";
import { METHODS } from "../../src/concept/search/methods.js";
import { INTERCONNECTS } from "../../src/machines/interconnects/kinds.js";
import { PROCESSORS } from "../../src/machines/processors/kinds.js";
import { PLAIN } from "../../src/machines/processors/plain.js";
import { SCHEMES as NET_SCHEMES } from "../../src/neural/schemes.js";
import { SCHEMES as RULE_SCHEMES } from "../../src/rete/schemes.js";

export const copyOf = (name) => `${name}-copy`;

/** Gives the names that the list had before. */
function copyAll(list, change = {}) {
  const names = Object.keys(list);
  for (const name of names) list[copyOf(name)] = { ...list[name], ...change[name] };
  return names;
}

const onCopiedMethods = Object.entries(CONCEPT_SCHEMES).map(([name, { method }]) => [
  name,
  { method: copyOf(method) },
]);

export const ORIGINALS = {
  interconnects: copyAll(INTERCONNECTS),
  processors: copyAll(PROCESSORS),
  rules: copyAll(RULE_SCHEMES),
  neural: copyAll(NET_SCHEMES),
  methods: copyAll(METHODS),
  concepts: copyAll(CONCEPT_SCHEMES, Object.fromEntries(onCopiedMethods)),
};

/** What the processor `noting` has been told. Its times are the plain one's. */
export const reports = [];

PROCESSORS.noting = {
  ...PLAIN,
  Model: class {
    constructor({ prices }) {
      this.prices = prices;
    }

    seconds(operation, count, shape) {
      reports.push({ operation, count, shape });
      return count * this.prices[operation];
    }
  },
};

/** A scan takes three cycles and one for each hit, however long it is. All other work is free. */
PROCESSORS.associative = {
  numbers: { "array.cycle": { unit: "µs", meaning: "one instruction of the array" } },
  prices: (numbers) => PLAIN.prices(numbers),
  Model: class {
    constructor({ machine }) {
      this.cycle = machine.numbers["array.cycle"].value * 1e-6;
    }

    seconds(_operation, _count, shape) {
      return (shape?.scans ?? []).reduce((sum, { hits }) => sum + (3 + hits) * this.cycle, 0);
    }
  },
};
