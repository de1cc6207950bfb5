import "./added.js";
import { describe, expect, test } from "vitest";
import { SCHEMES } from "../../src/rete/schemes.js";
import { predict } from "../../src/study/rules/predict.js";
import { SOURCES } from "../support/sources.js";
import { copyOf, ORIGINALS } from "./added.js";
import { figuresOf, MACHINES, subjectOf, withParts } from "./support.js";

const SUBJECTS = {
  rules: await subjectOf("rules", ["manners:8"]),
  neural: await subjectOf("neural", ["backprop:12"], { grid: "2x3" }),
  concepts: await subjectOf("concepts", ["concepts:120"], { searches: "3" }),
};
const PES = 6;
const machineWithNetwork = (name) => MACHINES.find(({ network }) => network === name);
/** Notes name their scheme. */
const unnamed = (figures) => JSON.parse(JSON.stringify(figures).replaceAll(copyOf(""), ""));

describe.each(Object.keys(SUBJECTS))(
  "for %s, a copy under another name gives the same figures",
  (family) => {
    const subject = SUBJECTS[family];

    async function expectAlike(machine, parts) {
      const copy = withParts(machine, parts);
      expect(copy).toMatchObject(parts);
      let compared = 0;
      for (const scheme of ORIGINALS[family]) {
        const figures = await figuresOf(subject, machine, scheme, PES);
        expect(await figuresOf(subject, copy, scheme, PES), scheme).toEqual(figures);
        if (figures.run?.seconds > 0) compared++;
      }
      expect(compared).toBeGreaterThan(0);
    }

    test.each(ORIGINALS.interconnects)("the interconnect %s", (name) =>
      expectAlike(machineWithNetwork(name), { network: copyOf(name) }),
    );

    test.each(ORIGINALS.processors)("the processor %s", (name) =>
      expectAlike(
        MACHINES.find(({ processor }) => processor === name),
        { processor: copyOf(name) },
      ),
    );

    test.each(ORIGINALS[family])("the scheme %s", async (name) => {
      for (const machine of ["bus", "torus", "simd-mesh", "shared-memory"].map(
        machineWithNetwork,
      )) {
        for (const copies of [undefined, 2]) {
          const figures = await figuresOf(subject, machine, name, PES, copies);
          const ofCopy = await figuresOf(subject, machine, copyOf(name), PES, copies);
          expect(unnamed(ofCopy), machine.name).toEqual(unnamed(figures));
        }
      }
    });
  },
);

test.each(["twin", "keyed"])("a copy of %s obeys --copies", async (name) => {
  const on = (copies) =>
    figuresOf(SUBJECTS.rules, machineWithNetwork("bus"), copyOf(name), PES, copies);
  const [one, three] = [await on(1), await on(3)];
  expect([one.copies, three.copies]).toEqual([1, 3]);
  expect(three.run.seconds).not.toBe(one.run.seconds);
});

test.each(ORIGINALS.rules.filter((name) => SCHEMES[name].model))(
  "a copy of %s has the same prediction",
  (name) => {
    const pointsOf = (scheme) => unnamed(predict({ schemes: [scheme], copies: [2, 5] }).points);
    expect(pointsOf(copyOf(name))).toEqual(pointsOf(name));
  },
);

describe("no code tests an entry's name", () => {
  const name = `"(?:${Object.values(ORIGINALS).flat().join("|")})"`;
  // A `kind` of "rule" is a form of the language, or an instruction to a PE.
  const TESTS = new RegExp(
    [
      `(?<!kind) [!=]==? ${name}`,
      `${name} [!=]==? `,
      `case ${name}:`,
      `(?:includes|startsWith)\\(${name}\\)`,
      `${name}\\]\\.includes\\(`,
    ].join("|"),
  );

  test.each([
    'network === "bus" ? 1 : 2',
    'if (scheme !== "twin") return;',
    '"rows" === layout.scheme',
    'case "join-slice":',
    '["node", "keyed"].includes(scheme)',
  ])("such as %s", (line) => {
    expect(line).toMatch(TESTS);
  });

  test("anywhere in the source", () => {
    const found = SOURCES.flatMap(({ path, text }) =>
      text
        .split("\n")
        .flatMap((line, at) => (TESTS.test(line) ? `${path}:${at + 1}: ${line.trim()}` : [])),
    );
    expect(found).toEqual([]);
  });
});
