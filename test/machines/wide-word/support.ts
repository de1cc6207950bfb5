// Two ways to run a graph's code that share nothing with the scheduler: line by line, and by words.
import { mix32 } from "../../../src/support/random.js";

const fixedProduct = (a, b) => Number(BigInt.asIntN(32, (BigInt(a) * BigInt(b)) >> 16n));
const ALU = {
  "+": (a, b) => (a + b) | 0,
  "-": (a, b) => (a - b) | 0,
  "*": Math.imul,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "+.": (a, b) => (a + b) | 0,
  "-.": (a, b) => (a - b) | 0,
  "*.": fixedProduct,
  continue: (a) => a,
};
const STATUS = { "<": (x) => x < 0, ">": (x) => x > 0, "==": (x) => x === 0, "!=": (x) => x !== 0 };

const hash = (text) => [...text].reduce((sum, char) => mix32(sum + char.charCodeAt(0)), 0);
/** Unless given, registers and cells start with small values, so that addresses often collide. */
const initial = (name, given) =>
  /^\d+$/.test(name) ? Number(name) : (given[name] ?? hash(name) & 3);
const read = (memory, cell) => memory[cell] ?? hash(cell) & 3;

/** The names' last values, the memory, and each test's outcome with the memory that it would leave. */
export function runLines(lines, given = {}) {
  const [values, memory, tests] = [{}, {}, []];
  const of = (name) => values[name] ?? initial(name, given);
  const cellOf = (place) => {
    const [region, base, sign = "+", offset = "0"] = place.slice(0, -1).split(/[[ ]/);
    return `${region} ${ALU[sign](of(base), of(offset))}`;
  };
  for (const line of lines) {
    const [target, source] = line.split(" = ");
    if (line.startsWith("if ")) {
      const [, left, sign, right] = line.split(" ");
      tests.push([STATUS[sign](ALU["-"](of(left), of(right))), { ...memory }]);
    } else if (target.includes("[")) memory[cellOf(target)] = of(source);
    else if (source.includes("[")) values[target] = read(memory, cellOf(source));
    else {
      const [left, sign, right] = source.split(" ");
      values[target] = ALU[sign](of(left), of(right));
    }
  }
  return { values, memory, tests };
}

/** The same on a machine of this format. Throws if a word asks for more than the machine can do. */
export function runWords({ nodes, results }, words, { fields, chaining }, given = {}) {
  const [registers, memory, tests] = [new Map(), {}, []];
  for (const word of words) {
    const [outputs, loaded, stored] = [new Map(), new Map(), new Set()];
    const operandsOf = (at, seesAlus = true) =>
      nodes[at].operands.map((operand) => {
        if (typeof operand === "string") return initial(operand, given);
        const value = registers.get(operand) ?? (seesAlus ? outputs.get(operand) : undefined);
        if (value === undefined) throw new Error(`${nodes[at].text} comes before its operand.`);
        return value;
      });
    const inField = (unit) => {
      const found = word.filter((at) => nodes[at].unit === unit);
      if (found.length > fields[unit]) throw new Error(`A word has ${found.length} of ${unit}.`);
      return found;
    };
    for (const at of inField("alu")) {
      outputs.set(at, ALU[nodes[at].operator](...operandsOf(at, chaining)));
    }
    const before = { ...memory };
    for (const at of inField("memory")) {
      const [address, value] = operandsOf(at);
      const cell = `${nodes[at].address.region} ${address}`;
      if (nodes[at].operator === "load") loaded.set(at, read(before, cell));
      else if (stored.has(cell)) throw new Error(`A word stores twice to ${cell}.`);
      else {
        stored.add(cell);
        memory[cell] = value;
      }
    }
    for (const at of inField("branch")) {
      tests.push([STATUS[nodes[at].operator](...operandsOf(at)), { ...memory }]);
    }
    for (const [at, value] of [...outputs, ...loaded]) registers.set(at, value);
  }
  const values = Object.fromEntries([...results].map(([name, at]) => [name, registers.get(at)]));
  return { values, memory, tests };
}
