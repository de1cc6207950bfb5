import { clip } from "../../support/errors.js";
import { Diagnostics, Reporter } from "../diagnostics.js";
import { Fault } from "../fault.js";
import { MAX_FORM_TOKENS } from "../limits.js";
import { checkBuiltRule } from "../semantics/plan.js";
import { classesTestedBy } from "../semantics/rule.js";
import type { Atom } from "../syntax/atoms.js";
import { parseForm } from "../syntax/parse-form.js";
import { Phrase } from "../syntax/phrase.js";
import { SourceText } from "../syntax/source.js";
import type { Build } from "../syntax/tree.js";
import { compileAtoms } from "./expressions.js";
import type { Scope } from "./scope.js";

/** The new rule's fixed stretches, and between them the values to insert. */
function partsOf(scope: Scope, { pieces }: Build): (Phrase | (() => Atom[]))[] {
  const parts: (Phrase | (() => Atom[]))[] = [];
  const addWord = (word: string): void => {
    if (!(parts.at(-1) instanceof Phrase)) parts.push(new Phrase());
    (parts.at(-1) as Phrase).addWord(word);
  };
  addWord("(");
  addWord("p");
  for (const piece of pieces) {
    if (piece.kind === "verbatim") addWord(scope.source.slice(piece));
    else parts.push(compileAtoms(scope, [piece]));
  }
  addWord(")");
  return parts;
}

export function compileBuild(scope: Scope, build: Build): () => void {
  const { runtime, source } = scope;
  const parts = partsOf(scope, build);
  const origin = source.place(build);
  return (): void => {
    const phrase = new Phrase();
    for (const part of parts) {
      if (part instanceof Phrase) phrase.addPhrase(part);
      else for (const atom of part()) phrase.addValue(atom);
    }
    const { text, tokens } = phrase;
    const refusal = (why: string): Fault => new Fault(`cannot build ${clip(text, 60)}: ${why}`);
    if (tokens.length > MAX_FORM_TOKENS + 1) {
      throw refusal(`it is longer than ${MAX_FORM_TOKENS} atoms, the limit.`);
    }
    const report = new Reporter(
      new Diagnostics(),
      new SourceText(source.name, text, source.spelling, origin),
    );
    const syntax = parseForm(tokens, report);
    const rule = syntax?.kind === "rule" ? checkBuiltRule(syntax, report, runtime) : undefined;
    const { found } = report.all;
    const error = found.find(({ severity }) => severity === "error");
    if (error || !rule) throw refusal(error?.message ?? "it is no rule.");
    for (const warning of found) runtime.warnOnce(warning);
    for (const name of classesTestedBy(rule)) runtime.testedClasses.add(name);
    runtime.values.reserveNamesIn(text);
    runtime.rules.add(rule);
  };
}
