import { nearest } from "../diagnostics.js";
import { type Atom, shown } from "../syntax/atoms.js";
import { keywordOf } from "../syntax/marked-atoms.js";
import { ATTRIBUTE_ITEM, END_ITEM, ITEM_BITS, ITEM_MASK } from "../syntax/plain-makes.js";
import { readFormAt } from "../syntax/read-forms.js";
import type { Call, PlainMakes } from "../syntax/tree.js";
import { attributeComplaint, type Checking, checkedField, checkHasValue } from "./attributes.js";
import { DECLARATIONS } from "./declare.js";
import { constantIn, NO_LEFT_SIDE, RightSideChecker } from "./right-side.js";
import { ACTIONS, COMMANDS, checkCount, FREE_ACTIONS, FUNCTIONS } from "./vocabulary.js";

const isCount = (atom: Atom): boolean => Number.isInteger(atom) && Number(atom) >= 0;

/** What a command's arguments may be, where that is less than any constant. */
const ACCEPTS: Record<string, (atom: Atom) => boolean> = {
  REMOVE: (atom: Atom): boolean => atom === "*" || isCount(atom),
  RUN: isCount,
  WM: isCount,
  BACK: isCount,
  STRATEGY: (atom: Atom): boolean => atom === "LEX" || atom === "MEA",
  WATCH: (atom: Atom): boolean => atom === 0 || atom === 1 || atom === 2,
};

function refuseUnknown({ report }: Checking, { name, nameSpan }: Call): void {
  if (ACTIONS.has(name) || FUNCTIONS.has(name)) {
    const message = `${shown(name)} belongs inside a rule. Does the rule before it have a ) too many?`;
    report.error("unknown-command", nameSpan, message);
    return;
  }
  const known = [...DECLARATIONS, ...FREE_ACTIONS.keys(), ...COMMANDS.keys(), "STARTUP", "LOAD"];
  const suggestion = nearest(name, known);
  let advice = suggestion ? "" : ` To make an element, write (make ${shown(name)} …).`;
  if (/^DEF(RULE|TEMPLATE|FACTS)$/.test(name)) advice = " This looks like CLIPS, not OPS5.";
  if (name === "OBJECT-CLASS") advice = " This looks like RuleWorks. OPS5 has literalize and p.";
  const message = `there is no command ${shown(name)}.${advice}`;
  report.error("unknown-command", nameSpan, message, suggestion);
}

export function checkCommand(checking: Checking, call: Call): void {
  const { report } = checking;
  const { name, terms } = call;
  const usage = COMMANDS.get(name);
  if (FREE_ACTIONS.has(name)) new RightSideChecker(checking, NO_LEFT_SIDE, () => true).action(call);
  else if (!usage) refuseUnknown(checking, call);
  else if (checkCount(report, call, usage)) {
    terms.forEach((term, at) => {
      if (name === "PPWM" && term.kind === "attribute" && term.name.kind === "constant") {
        checkedField(checking, term.name.value, constantIn(terms[0]), term);
        checkHasValue(report, term, terms[at + 1]);
      } else if (term.kind !== "constant" || ACCEPTS[name]?.(keywordOf(term.value)) === false) {
        report.error(
          "bad-arguments",
          term,
          `${shown(name)} cannot take this. Write ${usage.form}.`,
        );
      }
    });
  }
}

/** Packed makes keep no places, so one with a mistake is parsed again to find it. */
export function checkPlainMakes(checking: Checking, { attributes, items }: PlainMakes): void {
  const { declarations, report } = checking;
  const unknown = attributes.map((name) => attributeComplaint(declarations, name) !== undefined);
  if (!unknown.includes(true)) return;
  let faulty = false;
  for (const item of items) {
    if ((item & ITEM_MASK) === ATTRIBUTE_ITEM) faulty ||= unknown[item >> ITEM_BITS];
    if ((item & ITEM_MASK) !== END_ITEM || !faulty || report.all.full) continue;
    faulty = false;
    const make = readFormAt(report, item >> ITEM_BITS);
    if (make?.kind === "call") checkCommand(checking, make);
  }
}
