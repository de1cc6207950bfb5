import { clip } from "../../support/errors.js";
import { makePlan } from "../check/plan.js";
import { Fault } from "../fault.js";
import { type Atom, atomText, barred, survivesBare } from "../syntax/atoms.js";
import { SourceText } from "../syntax/source.js";
import type { Build } from "../syntax/tree.js";
import { compileAtoms } from "./expressions.js";
import type { Scope } from "./scope.js";

/** An inserted value acts as if typed there, so that data can hold variables and predicates. */
function inserted(atom: Atom): string {
  if (typeof atom === "number") return atomText(atom);
  return survivesBare(atom) || /^[{}^]$/.test(atom) ? atom : barred(atom);
}

export function compileBuild(scope: Scope, build: Build): () => void {
  const { runtime, source } = scope;
  const pieces = build.pieces.map((piece): (() => string[]) => {
    if (piece.kind === "verbatim") return () => [source.slice(piece)];
    const atoms = compileAtoms(scope, [piece]);
    return () => atoms().map(inserted);
  });
  return (): void => {
    const words = pieces.flatMap((piece) => piece());
    const spaced = words.map((word, at) =>
      word === ")" || words[at - 1] === "(" || words[at - 1] === "^" ? word : ` ${word}`,
    );
    const text = new SourceText(source.name, `(p${spaced.join("")})`, source.place(build));
    const plan = makePlan({ sources: [text] }, runtime);
    const error = plan.diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new Fault(`cannot build ${clip(text.text, 60)}: ${error.message}`);
    for (const warning of plan.diagnostics) runtime.warnOnce(warning);
    runtime.adopt(plan);
    runtime.rules.add(plan.rules[0]);
  };
}
