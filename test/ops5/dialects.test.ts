import { expect, test } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { planOf, run } from "./support.js";

const RULES = "(literalize guest name) (p greet (guest ^name <n>) --> (write <n>))";

test("a script loads its rules and data from beside itself, in place", () => {
  const folder = scratchFolder({
    "demo/script": '(load "rules.ops") (load Guests_2.dat) (run 1) (load more/late.dat) (run)',
    "demo/rules.ops": RULES,
    "demo/Guests_2.dat": "(make guest ^name ann) (make guest ^name bo)",
    "demo/more/late.dat": "(load last.dat)",
    "demo/more/last.dat": "(make guest ^name cy)",
    "work/.keep": "",
  });
  for (const where of [[], ["--machine", "presto"]]) {
    const result = twinlab(["run", "../demo/script", ...where], { cwd: `${folder}/work` });
    expect(result).toMatchObject({ status: 0, stdout: "BO CY ANN " });
  }
});

test("VAX OPS5's @ loads in its turn among the startup commands", () => {
  const cwd = scratchFolder({
    "vax.ops": `(startup (make guest ^name ann) (@ init.dat) (run)) ${RULES}`,
    "init.dat": "(make guest ^name bo)",
  });
  expect(twinlab(["run", "vax.ops"], { cwd })).toMatchObject({ status: 0, stdout: "BO ANN " });
});

test.each([
  ["(load gone.dat)", /^a.ops:1:1: gone.dat: cannot read it: no such file/],
  ["(load ../secret.dat)", /^a.ops:1:1: ..\/secret.dat is outside the working directory/],
  ["(load back.dat)", /^back.dat:1:1: a.ops is already being loaded/],
  ["(load slip.dat)", /^slip.dat:2:9: nothing declares the attribute \^y/],
  ["(load)", /^a.ops:1:1: write \(load file\)/],
  ["(load empty.dat)\n".repeat(201), /^a.ops:201:1: a program loads at most 200 files/],
])("a load that goes wrong says where (%#)", (text, message) => {
  const folder = scratchFolder({
    "secret.dat": "(make x)",
    "in/a.ops": text,
    "in/back.dat": "(load a.ops)",
    "in/slip.dat": "\n(make x ^y 1)",
    "in/empty.dat": "",
  });
  const { status, stderr } = twinlab(["run", "a.ops"], { cwd: `${folder}/in` });
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test("the Lisp that loads and times a program is skipped, and its run is kept", () => {
  const text = `(load "lib/ops5.lisp") (let ((n 1)) (print n)) ${RULES}
    (make guest ^name ann) (make guest ^name bo) (time (run 1))`;
  expect(planOf(text).diagnostics.map(({ code }) => code)).toEqual(Array(3).fill("lisp-skipped"));
  expect(run(text).output).toBe("BO");
});

test.each([
  '(ql:quickload "ops5")',
  "(quicklisp-client:quickload '(:ops5) :silent t)",
  "#+asdf (asdf:load-system :ops5)",
  "(ASDF:OPERATE 'asdf:load-op :ops5)",
  '(uiop/os:chdir "rules")',
  "(sb-ext:gc :full t) (sb-ext:disable-debugger)",
  '(cl:load "ops5")',
])("the set-up form %s is skipped", (form) => {
  const { output, warnings } = run(`${form}\n(in-package :ops)\n(write hello (crlf))`);
  expect([output, warnings[0]]).toEqual(["HELLO", expect.stringContaining("warning: skipped")]);
});

test("a colon does not make a form Lisp", () => {
  expect(() => run("(order:item 1)")).toThrow("there is no command order:item");
  expect(run("(make ql:quickload 1) (wm)").output).toBe("1: (QL:QUICKLOAD 1)");
});
