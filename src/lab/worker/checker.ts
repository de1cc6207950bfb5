// What the editor asks.
import { type Diagnostic, sentenceOf } from "../../ops5/diagnostics.js";
import { Declarations } from "../../ops5/semantics/declarations.js";
import type { Plan } from "../../ops5/semantics/plan.js";
import { checkPlan, summaryOf } from "../../ops5/tools/check/check.js";
import { completions, type Names } from "../../ops5/tools/completion.js";
import type { Work } from "../work.js";
import { openWork } from "./open-work.js";

export type Finding = Pick<Diagnostic, "severity" | "place" | "message">;

function namesOf({ declarations, testedClasses, rules }: Plan): Names {
  return { declarations, testedClasses, rules: rules.map(({ name }) => name), commands: [] };
}

export class Checker {
  private names: Names = {
    declarations: new Declarations(),
    testedClasses: new Set(),
    rules: [],
    commands: [],
  };

  async check(work: Work): Promise<{ findings: Finding[]; summary: string }> {
    const { plan, functions } = await openWork(work);
    this.names = namesOf(plan);
    const result = checkPlan(plan, { functions: work.functions && Object.keys(functions) });
    const findings = result.diagnostics.map((diagnostic) => ({
      severity: diagnostic.severity,
      // A line of data may be very long.
      place: { ...diagnostic.place, sourceLine: undefined },
      message: sentenceOf(diagnostic),
    }));
    return { findings, summary: summaryOf(result, plan.rules.length) };
  }

  /** The ways to go on with the word that `before` ends in, and that word. */
  async complete(before: string, work?: Work): Promise<[found: string[], word: string]> {
    if (work) this.names = namesOf((await openWork({ ...work, functions: undefined })).plan);
    return completions(this.names, before);
  }

  /** A dropped file as text, whatever its encoding. */
  async decode(bytes: Uint8Array, name: string): Promise<{ text: string; doubt?: string }> {
    const { text, doubt } = (await import("../../support/text.js")).decode(bytes, name);
    return { text, doubt: doubt && `${name}:${doubt.line}: ${doubt.message}` };
  }
}
