// A bundled rule base in CLIPS's language, condition for condition and action for action.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { systemPeer } from "../harness/peers.js";
import {
  assignments,
  type Condition,
  type Form,
  isVariable,
  type Program,
  type Rule,
  type Test,
} from "./program.js";

export interface ClipsSettings {
  strategy: "depth" | "lex" | "mea";
  data: "load-facts" | "deffacts";
}

/** The attributes that each external function sets, in the order in which its CLIPS twin lists them. */
const RESULTS: Record<string, string[]> = {
  "two-arms": ["shape", "first", "second"],
  "three-arms": ["shape", "first", "second", "third"],
};

/** Throws a MissingPeer if there is no CLIPS. */
export function clipsVersion(): string {
  const banner = systemPeer(["clips"], "(exit)\n", "On Debian or Ubuntu: apt install clips");
  return `CLIPS ${/\d+\.[\d.]+/.exec(banner)?.[0] ?? ""}`;
}

function value(form: Form): string {
  if (typeof form === "string") return isVariable(form) ? `?${form.slice(1, -1)}` : form;
  const [head, ...args] = form;
  if (head === "crlf") return "crlf";
  if (head !== "compute") return `(${head} ${args.map(value).join(" ")})`;
  const [left, operator, ...rest] = args;
  return operator ? `(${operator} ${value(left)} ${value([head, ...rest])})` : value(left);
}

/** Equality and inequality use CLIPS's own connectives, which it hashes and does not interpret. */
function slot(tests: Test[], ownVariable: string): string {
  const isOrder = ({ predicate }: Test): boolean => predicate !== "=" && predicate !== "<>";
  const terms = tests.map((test) => {
    const operand = test.operands.map(value).join("|");
    if (isOrder(test)) return `:(${test.predicate} ${ownVariable} ${operand})`;
    return test.predicate === "<>" ? `~${operand}` : operand;
  });
  return `(${tests[0].attribute} ${[...(tests.some(isOrder) ? [ownVariable] : []), ...terms].join("&")})`;
}

function pattern({ className, negated, element, tests }: Condition, index: number): string {
  const slots = [...new Set(tests.map(({ attribute }) => attribute))].map((name) =>
    slot(
      tests.filter(({ attribute }) => attribute === name),
      `?${name}-${index}`,
    ),
  );
  const text = `(${[className, ...slots].join(" ")})`;
  if (negated) return `(not ${text})`;
  return element ? `${value(element)} <- ${text}` : text;
}

function slotValues(forms: Form[]): string {
  return assignments(forms)
    .map(({ attribute, value: form }) => {
      if (attribute) return `(${attribute} ${value(form)})`;
      const results = [`(bind ?results ${value(form)})`, "?results"];
      return RESULTS[String(form[0])]
        .map((name, at) => `(${name} (nth$ ${at + 1} ${results[Math.min(at, 1)]}))`)
        .join(" ");
    })
    .join(" ");
}

function fact([, className, ...forms]: Form[]): string {
  return `(${className} ${slotValues(forms)})`;
}

function action(form: Form[]): string {
  const [head, first, ...rest] = form;
  if (head === "make") return `(assert ${fact(form)})`;
  if (head === "modify") return `(modify ${value(first)} ${slotValues(rest)})`;
  if (head === "remove") return `(retract ${value(first)})`;
  if (head === "write") return `(printout t ${[first, ...rest].map(value).join(' " " ')})`;
  return value(form);
}

function defrule({ name, conditions, actions }: Rule, waits: boolean): string {
  const salience = waits ? ["(declare (salience -1))"] : [];
  const lines = [...salience, ...conditions.map(pattern), "=>", ...actions.map(action)];
  return `(defrule ${name}\n  ${lines.join("\n  ")})`;
}

/**
 * Writes the program into the folder, and gives the command that runs it there. The `waiting` rules
 * get a low salience, so that CLIPS need not sort its agenda by recency as OPS5 does.
 */
export function writeClips(
  folder: string,
  { classes, rules, elements }: Program,
  { waiting, functions }: { waiting: string[]; functions: string },
  { strategy, data }: ClipsSettings,
): string[] {
  const stem = join(folder, `${strategy}-${data}`);
  const facts = elements.map(fact).join("\n");
  const constructs = [
    ...[...classes].map(
      ([name, attributes]) =>
        `(deftemplate ${name} ${attributes.map((each) => `(slot ${each})`).join(" ")})`,
    ),
    functions,
    ...rules.map((rule) => defrule(rule, waiting.includes(rule.name))),
    data === "deffacts" ? `(deffacts initial-elements\n${facts})` : "",
  ];
  const commands = [
    `(set-strategy ${strategy})`,
    // As in OPS5, and it saves CLIPS a look-up for each new fact.
    "(set-fact-duplication TRUE)",
    `(load* ${JSON.stringify(`${stem}.clp`)})`,
    "(reset)",
    data === "load-facts" ? `(load-facts ${JSON.stringify(`${stem}.facts`)})` : "",
    "(watch statistics)",
    "(run)",
    "(exit)",
  ];
  writeFileSync(`${stem}.clp`, `${constructs.join("\n")}\n`);
  writeFileSync(`${stem}.facts`, `${facts}\n`);
  writeFileSync(`${stem}.batch`, `${commands.join("\n")}\n`);
  return ["clips", "-f2", `${stem}.batch`];
}
