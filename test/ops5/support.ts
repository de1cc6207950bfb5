import { readdirSync, readFileSync } from "node:fs";
import { formatDiagnostic } from "../../src/ops5/diagnostics.js";
import { planProgram } from "../../src/ops5/program.js";
import { linesOf } from "../../src/ops5/run/io.js";
import { startProgram } from "../../src/ops5/start.js";
import { ElementStore } from "../../src/rete/elements.js";
import { createMatcher } from "../../src/rete/sequential.js";
import { packagePath } from "../../src/support/package.js";

const CASE_FOLDER = packagePath("test/ops5/fixtures/cases");

export const trimmed = (text) => text.replace(/ +$/gm, "").replace(/\n+$/, "");

/** The programs whose firings and output are known from Forgy's interpreter. */
export const CASES = readdirSync(CASE_FOLDER)
  .filter((name) => name.endsWith(".ops"))
  .map((name) => {
    const path = `${CASE_FOLDER}/${name}`;
    const text = readFileSync(path, "utf8");
    const section = (title) =>
      (text.split(/^;;; (?=input$|firings$|output$)/m).find((part) => part.startsWith(title)) ?? "")
        .split("\n")
        .slice(1)
        .filter((line) => line.startsWith(";"))
        .map((line) => line.slice(2));
    const input = section("input")
      .map((line) => `${line}\n`)
      .join("");
    return {
      name,
      path,
      text,
      input,
      firings: section("firings"),
      output: trimmed(section("output").join("\n")),
    };
  });

export const planOf = (text, more = {}) =>
  planProgram({ sources: [{ name: "t.ops", text }], ...more });

/** Starts a program with its input, output and files in memory. Nothing has run yet. */
export function start(text, options = {}) {
  const {
    input = "",
    functions = {},
    files = {},
    watch,
    sweepEvery,
    hotAfter,
    store = new ElementStore(),
    ...rest
  } = options;
  const { matcher = createMatcher(store, { memories: "hashed" }), implicitRun, ...program } = rest;
  const plan = planOf(text, program);
  const seen = { raw: "", firings: [], warnings: plan.diagnostics.map(formatDiagnostic), files };
  const io = {
    write: (piece) => {
      seen.raw += piece;
    },
    warn: (message) => seen.warnings.push(message),
    readLine: linesOf(input),
    files: {
      read: (path) => files[path],
      checkWritable: () => {},
      write: (path, content) => {
        files[path] = Buffer.from(content).toString();
      },
    },
  };
  const engine = startProgram(
    { program, plan, functions },
    { store, matcher, io, watch, sweepEvery, hotAfter },
    implicitRun,
  );
  engine.onFiring((cycle, { rule }, elements) => {
    seen.firings.push(
      `${cycle}. ${rule.name} ${elements.map((one) => store.tagOf(one)).join(" ")}`,
    );
  });
  const result = () => ({ ...seen, output: trimmed(seen.raw), engine });
  return { engine, result };
}

export function run(text, options = {}) {
  const { engine, result } = start(text, options);
  engine.finishSync();
  engine.close();
  return result();
}

export const outputOf = (text, options = {}) => run(text, options).output;

/** What some actions write when they fire once. */
export const act = (actions, options = {}) =>
  outputOf(`(p r (go) --> ${actions}) (make go)`, options);
