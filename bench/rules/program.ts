// Reads the part of OPS5 that the bundled rule bases use, for translation into the peers' languages.
// It shares nothing with twinlab's parser, so a peer's answer is an independent one.

export type Form = string | Form[];

export interface Test {
  attribute: string;
  predicate: string;
  /** A constant or a variable; several constants for a choice. */
  operands: string[];
}

export interface Condition {
  className: string;
  negated: boolean;
  /** Its element variable. */
  element?: string;
  tests: Test[];
}

export interface Rule {
  name: string;
  conditions: Condition[];
  actions: Form[][];
}

export interface Program {
  /** The attributes of each class. */
  classes: Map<string, string[]>;
  rules: Rule[];
  /** The `make` forms of the initial elements. */
  elements: Form[][];
}

const PREDICATES = ["<>", "<", "<=", ">", ">="];

export function isVariable(form: Form): boolean {
  return typeof form === "string" && /^<[\w-]+>$/.test(form);
}

/** The `^attribute value` pairs among the forms. A call that sets its own attributes has none. */
export function assignments(forms: Form[]): { attribute?: string; value: Form }[] {
  const isAttribute = (form: Form | undefined): boolean => form?.[0] === "^";
  return forms.flatMap((value, at) => {
    if (isAttribute(value)) return [];
    return isAttribute(forms[at - 1])
      ? [{ attribute: String(forms[at - 1]).slice(1), value }]
      : [{ value }];
  });
}

function readForms(text: string): Form[][] {
  const open: Form[][] = [[]];
  for (const [token] of text.replace(/;.*/g, "").matchAll(/[(){}]|[^\s(){}]+/g)) {
    if (token === "(") {
      open.push([]);
    } else {
      const form = token === ")" ? (open.pop() ?? []) : token;
      open[open.length - 1].push(form);
    }
  }
  return open[0] as Form[][];
}

function readTests(atoms: string[]): Test[] {
  const tests: Test[] = [];
  let attribute = "";
  for (let at = 0; at < atoms.length; at++) {
    const atom = atoms[at];
    if (atom.startsWith("^")) {
      attribute = atom.slice(1);
    } else if (atom === "<<") {
      const end = atoms.indexOf(">>", at);
      tests.push({ attribute, predicate: "=", operands: atoms.slice(at + 1, end) });
      at = end;
    } else if (atom !== "{" && atom !== "}") {
      const predicate = PREDICATES.includes(atom) ? atoms[at++] : "=";
      tests.push({ attribute, predicate, operands: [atoms[at]] });
    }
  }
  return tests;
}

function readRule([, name, ...body]: Form[]): Rule {
  const arrow = body.indexOf("-->");
  const conditions = body.slice(0, arrow).flatMap((form, at): Condition[] => {
    if (typeof form === "string") return [];
    const [className, ...atoms] = form as string[];
    const before = body[at - 1];
    const element = isVariable(before) ? String(before) : undefined;
    return [{ className, negated: before === "-", element, tests: readTests(atoms) }];
  });
  return { name: String(name), conditions, actions: body.slice(arrow + 1) as Form[][] };
}

export function readProgram(text: string): Program {
  const forms = readForms(text);
  const all = (head: string): Form[][] => forms.filter((form) => form[0] === head);
  return {
    classes: new Map(all("literalize").map(([, name, ...rest]) => [`${name}`, rest.map(String)])),
    rules: all("p").map(readRule),
    elements: all("make"),
  };
}
