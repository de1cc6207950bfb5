import type { Declarations } from "../semantics/declarations.js";
import { DECLARATIONS } from "../semantics/declare.js";
import { ACTIONS, COMMANDS, FREE_ACTIONS, FUNCTIONS } from "../semantics/vocabulary.js";
import { type Atom, barred, survivesBare } from "../syntax/atoms.js";
import { Kind, Lexer } from "../syntax/lexer.js";

/** What a program has named so far. */
export interface Names {
  declarations: Declarations;
  testedClasses: ReadonlySet<Atom>;
  rules: readonly string[];
  /** The commands that are understood besides the language's. */
  commands: readonly string[];
}

const TAKE_RULES: readonly Atom[] = ["WHY", "PM", "MATCHES", "EXCISE", "PBREAK"];
const TAKE_CLASS: readonly Atom[] = ["MAKE", "PPWM"];

/** The words so far of each list that is still open, outermost first. A bare line is the first. */
function openLists(text: string): Atom[][] {
  const lists: Atom[][] = [[]];
  const lexer = new Lexer(text);
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (token.kind === Kind.open) lists.push([]);
    else if (token.kind !== Kind.close) lists[lists.length - 1].push(token.value);
    else if (lists.length > 1) lists.pop();
  }
  return lists;
}

/** Those of the form that is still open. */
function variablesIn(text: string): Atom[] {
  let variables: Atom[] = [];
  let depth = 0;
  const lexer = new Lexer(text);
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (token.kind === Kind.variable) variables.push(token.value);
    else if (token.kind === Kind.open) depth++;
    else if (token.kind === Kind.close && depth > 0 && --depth === 0) variables = [];
  }
  return variables;
}

function namesFor(names: Names, before: string, isAttribute: boolean): Iterable<Atom> {
  const { declarations, rules, testedClasses, commands } = names;
  const lists = openLists(before);
  const [head, second] = lists[lists.length - 1];
  const classes = [...declarations.classes.keys(), ...testedClasses];
  if (isAttribute) {
    const className = TAKE_CLASS.includes(head) ? second : head;
    return declarations.attributesOf(className) ?? declarations.fields.keys();
  }
  if (head === undefined) {
    if (lists.length === 1) return [...COMMANDS.keys(), ...commands];
    if (lists.length === 2) {
      return ["P", ...DECLARATIONS, ...FREE_ACTIONS.keys(), ...COMMANDS.keys(), ...commands];
    }
    if (lists.length > 3 || lists[1][0] !== "P") return FUNCTIONS.keys();
    return lists[1].includes("-->") ? ACTIONS.keys() : classes;
  }
  if (TAKE_RULES.includes(head)) return rules;
  if (head === "STRATEGY") return ["LEX", "MEA"];
  return TAKE_CLASS.includes(head) && second === undefined ? classes : [];
}

/** The ways to go on with the word that an entry's text ends in, and that word. */
export function completions(names: Names, text: string): [found: string[], word: string] {
  const word = /\^?[^\s(){}^;]*$/.exec(text.slice(-200))?.[0] ?? "";
  const lead = word.startsWith("^") ? "^" : "";
  const before = text.slice(0, text.length - word.length);
  const isUpperCase = word !== word.toLowerCase();
  const found = [
    ...(word.startsWith("<") ? variablesIn(before) : namesFor(names, before, lead !== "")),
  ]
    .filter((name) => typeof name === "string")
    .map((name) => (survivesBare(name) ? (isUpperCase ? name : name.toLowerCase()) : barred(name)))
    .map((name) => lead + name)
    .filter((name) => name.toUpperCase().startsWith(word.toUpperCase()))
    .map((name) => word + name.slice(word.length));
  return [[...new Set(found)].sort(), word];
}
