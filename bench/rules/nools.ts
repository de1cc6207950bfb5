// A bundled rule base without external functions in nools's language, condition for condition.
//
// It gets the saliences that CLIPS gets, and keeps its own default strategy.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { npmPeer } from "../harness/peers.js";
import {
  assignments,
  type Condition,
  type Form,
  isVariable,
  type Program,
  type Rule,
} from "./program.js";

export const NOOLS_VERSION: string = "0.4.4";

/** What nools-runner.ts is given. */
export interface NoolsJob {
  /** Where nools is installed. */
  folder: string;
  rules: string;
  facts: { type: string; values: Record<string, string | number> }[];
}

function identifier(prefix: string, name: Form): string {
  return `${prefix}_${String(name).replace(/[<>]/g, "").replaceAll("-", "_")}`;
}

function constant(atom: Form): string | number {
  return Number.isNaN(Number(atom)) ? String(atom) : Number(atom);
}

function value(form: Form): string {
  if (isVariable(form)) return identifier("v", form);
  if (typeof form === "string") return JSON.stringify(constant(form));
  const [head, left, operator, ...rest] = form;
  if (head === "crlf") return '"\\n"';
  if (head !== "compute") throw new Error(`${head} has no translation for nools.`);
  return operator ? `(${value(left)} ${operator} ${value([head, ...rest])})` : value(left);
}

function pattern(condition: Condition, index: number, bound: Set<string>): string {
  const { className, negated, element, tests } = condition;
  const alias = element ? identifier("e", element) : `c${index}_`;
  const bindings: string[] = [];
  const terms: string[] = [];
  for (const { attribute, predicate, operands } of tests) {
    const field = identifier("a", attribute);
    if (isVariable(operands[0]) && !bound.has(operands[0])) {
      bound.add(operands[0]);
      bindings.push(`${field}: ${value(operands[0])}`);
    } else {
      const operator = { "=": "==", "<>": "!=" }[predicate] ?? predicate;
      const choices = operands.map((operand) => `${alias}.${field} ${operator} ${value(operand)}`);
      terms.push(choices.length > 1 ? `(${choices.join(" || ")})` : choices[0]);
    }
  }
  const names = bindings.length > 0 ? ` {${bindings.join(", ")}}` : "";
  const text = `${alias} : ${identifier("T", className)} ${terms.join(" && ")}${names}`;
  return negated ? `not(${text});` : `${text};`;
}

function action([head, first, ...rest]: Form[]): string {
  if (head === "halt") return "halt();";
  if (head === "bind") return `var ${value(first)} = ${value(rest[0])};`;
  if (head === "remove") return `retract(${identifier("e", first)});`;
  if (head === "write") return `print([${[first, ...rest].map(value).join(", ")}].join(" "));`;
  const fields = assignments(rest).map((set) => [
    identifier("a", `${set.attribute}`),
    value(set.value),
  ]);
  if (head === "make") {
    const values = fields.map(([field, text]) => `${field}: ${text}`);
    return `assert(new ${identifier("T", first)}({${values.join(", ")}}));`;
  }
  const changes = fields.map(([field, text]) => `this.${field} = ${text};`);
  return `modify(${identifier("e", first)}, function () { ${changes.join(" ")} });`;
}

function rule({ name, conditions, actions }: Rule, waits: boolean): string {
  const bound = new Set<string>();
  return `rule ${identifier("r", name)} {
  salience: ${waits ? 1 : 2};
  when {
    ${conditions.map((condition, index) => pattern(condition, index, bound)).join("\n    ")}
  }
  then {
    ${actions.map(action).join("\n    ")}
    fired();
  }
}`;
}

/** Writes the program into the folder, and gives the command that runs it. */
export function writeNools(folder: string, program: Program, waiting: readonly string[]): string[] {
  const types = [...program.classes].map(([name, attributes]) => {
    const fields = attributes.map((attribute) => `${identifier("a", attribute)}: "nil"`);
    return `define ${identifier("T", name)} { ${fields.join(", ")} }`;
  });
  const rules = program.rules.map((each) => rule(each, waiting.includes(each.name)));
  const job: NoolsJob = {
    folder: npmPeer("nools", NOOLS_VERSION),
    rules: [...types, ...rules].join("\n"),
    facts: program.elements.map(([, className, ...rest]) => ({
      type: identifier("T", className),
      values: Object.fromEntries(
        assignments(rest).map((set) => [identifier("a", `${set.attribute}`), constant(set.value)]),
      ),
    })),
  };
  const file = join(folder, "nools.json");
  writeFileSync(file, JSON.stringify(job));
  return [process.execPath, fileURLToPath(new URL("nools-runner.js", import.meta.url)), file];
}
