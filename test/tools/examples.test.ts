import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPlan } from "../../src/ops5/tools/check/check.js";
import { packagePath } from "../../src/support/package.js";
import { Random } from "../../src/support/random.js";
import { outputOf, planOf } from "../ops5/support.js";
import { testDocExamples } from "../support/doc-examples.js";

const example = (name) => readFileSync(packagePath(`examples/${name}.ops`), "utf8");

testDocExamples("docs/tutorial.md");
testDocExamples("docs/debugging.md");

test.each(["animals", "critical-path"])("check finds nothing in %s", (name) => {
  expect(checkPlan(planOf(example(name))).diagnostics).toEqual([]);
});

test("the guessing game learns an animal", () => {
  const input = "n\nperhaps\nno\nno\ndog\ndoes it bark?\ny\nn\nn\ny\ny\nn\n";
  expect(outputOf(example("animals"), { input })).toMatch(
    /Please say.*CAT.*DOES IT BARK\?.*DOG.*I thought so.*Goodbye/s,
  );
});

const schedule = (days, needs) =>
  outputOf(
    example("critical-path")
      .replace(/^\(make (task|needs).*/gm, "")
      .replace(
        "(make project",
        `${days.map((length, at) => `(make task ^name t${at} ^days ${length})`).join("")}
       ${needs.map(([task, first]) => `(make needs ^task t${task} ^first t${first})`).join("")} (make project`,
      ),
  );

test("the scheduler agrees with a direct calculation", () => {
  const random = new Random(3);
  for (let round = 0; round < 20; round++) {
    const days = Array.from({ length: 8 }, () => 1 + random.below(9));
    const needs = days.flatMap((_, task) =>
      [...Array(task).keys()].filter(() => random.below(3) === 0).map((first) => [task, first]),
    );
    const start = (at) =>
      Math.max(
        0,
        ...needs.filter(([task]) => task === at).map(([, first]) => start(first) + days[first]),
      );
    const tail = (at) =>
      days[at] +
      Math.max(0, ...needs.filter(([, first]) => first === at).map(([task]) => tail(task)));
    const end = Math.max(...days.map((_, at) => tail(at)));
    const output = schedule(days, needs).replace(/ +/g, " ");
    for (const [at, length] of days.entries()) {
      const slack = end - start(at) - tail(at) || "critical";
      expect(output).toContain(`T${at} ${start(at)} ${start(at) + length} ${slack}\n`);
    }
  }
});

test("the scheduler refuses a circle and an unknown task", () => {
  expect(
    schedule(
      [1, 2],
      [
        [0, 1],
        [1, 0],
      ],
    ),
  ).toContain("a circle of tasks");
  expect(schedule([1], [[0, 5]])).toContain("no such task");
});
