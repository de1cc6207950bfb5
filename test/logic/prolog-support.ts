import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runProlog } from "../../src/logic/prolog/run.js";
import { answerText } from "../../src/logic/syntax/messages.js";
import { scratchFolder } from "../support/cli.js";

export const HAS_SWI = spawnSync("swipl", ["--version"]).status === 0;

export const sourceOf = (text, name = "p.pl") => ({ name, text });

/** All the answers, the output and the counts. */
export function prolog(text, goal, options = {}) {
  const seen = { answers: [], output: "", warnings: [] };
  const counts = runProlog(sourceOf(text), goal && sourceOf(goal, "--goal"), {
    write: (piece) => {
      seen.output += piece;
    },
    onWarning: (message) => seen.warnings.push(message),
    onAnswer: (answer) => seen.answers.push(answerText(answer)) > 0,
    ...options,
  });
  return { ...seen, ...counts };
}

/** What SWI-Prolog writes for a goal, with "text" as a list of codes. */
export function swi(text, goal) {
  const start = ":- set_prolog_flag(double_quotes, codes). :- style_check(-singleton).";
  const file = join(scratchFolder({ "p.pl": `${start}\n${text}` }), "p.pl");
  const env = { ...process.env, LANG: "C.UTF-8" };
  const args = ["-q", "-f", "none", "-g", goal, "-t", "halt", file];
  return spawnSync("swipl", args, { encoding: "utf8", env, maxBuffer: 1 << 28 }).stdout;
}
