import { describe, expect, test } from "vitest";
import { readFacts } from "../../src/ops5/data/read-facts.js";
import { formatMemory } from "../../src/ops5/data/write-memory.js";
import { atomsOf } from "../../src/ops5/run/display.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { run } from "./support.js";

const GUESTS = "(literalize guest name home-town age)";
const LOADED = "1: (GUEST ^NAME ZOË ^HOME-TOWN |Le Mans| ^AGE 31.5)\n2: (GUEST ^NAME BO ^AGE 7)";
const CLEAN = "name,home-town,age\nZoë,Le Mans,31.5\nBo,,7\n";
const JSON_ROWS = [
  '{"name": "Zoë", "home-town": "Le Mans", "age": 31.5}',
  '{"Name": "bo", "home-town": null, "age": 7}',
];

function load(name, content, program = `${GUESTS} (wm)`) {
  const file = `${scratchFolder({ [name]: content })}/${name}`;
  return run(program, { facts: [readFacts(file, [{ name: "t.ops", text: program }])] });
}

describe("fact files as people save them", () => {
  test.each([
    ["clean", "guest.csv", CLEAN],
    ["CRLF and a mark", "guest.csv", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["UTF-16", "guest.csv", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["Windows-1252", "guest.csv", Buffer.from(CLEAN, "latin1")],
    ["semicolons and decimal commas", "guest.csv", CLEAN.replaceAll(",", ";").replace(".", ",")],
    ["tabs", "GUEST.TSV", CLEAN.replaceAll(",", "\t")],
    ["other headings", "Guest.csv", CLEAN.replace("name,home-town,age", "NAME, Home Town ,^age")],
    [
      "a title and empty rows",
      "guest.csv",
      `Our guests\n\n${CLEAN.replace("\nBo", "\n,,\n\nBo")}\n`,
    ],
    ["a class column", "any.csv", CLEAN.replace(/^(?=.)/gm, "guest,").replace("guest", "Class")],
    ["a JSON array", "guest.json", `[${JSON_ROWS.join(",\n")}]`],
    ["JSON by class", "any.json", `{"guest": [${JSON_ROWS}]}`],
    ["JSON Lines", "guest.jsonl", `${JSON_ROWS.join("\r\n\r\n")}\r\n`],
    ["JSON Lines under another name", "guest.txt", JSON_ROWS.join("\n")],
    [
      "JSON rows of fields",
      "any.json",
      '[["guest", "zoë", "Le Mans", 31.5], ["guest", "bo", null, 7]]',
    ],
  ])("%s", (_, name, content) => {
    expect(load(name, content)).toMatchObject({ output: LOADED, warnings: [] });
  });

  test.each([
    [
      "guest.csv",
      "name,agee\nBo,7\n",
      "guest.csv:1: guest has no attribute ^agee. Did you mean ^age?",
    ],
    ["guest.csv", "name,age,Age\nBo,7,8\n", "guest.csv:1: two columns set ^age"],
    ["guest.csv", "name,age\nBo,7,8\n", "guest.csv:2: this row has 3 cells"],
    ["guest.csv", "name,age\nBo,12345678901234567890\n", "guest.csv:2: the integer"],
    ["guest.csv", "(make guest)", "this is OPS5"],
    ["guest.csv", "", "the file is empty"],
    ["guest.json", '[{"age": 1},\n{"agee": 2}]', "guest.json:2: guest has no attribute ^agee"],
    ["guest.json", '[{"age": 1},\n{"age": {"years": 2}}]', "guest.json:2:1: a nested object"],
    ["guest.json", '{"age":\n9007199254740993}', "guest.json:2:1: the integer"],
    ["guest.jsonl", '{"age": 1}\n{"age" 2}\n', "guest.jsonl:2:8: this is not valid JSON"],
    ["guest.json", '[{"age": 1},\n{"age": 2', "this is not valid JSON"],
    ["guest.json", "7", "a fact is an object"],
  ])("%s holding %j is refused with its cause", (name, content, message) => {
    expect(() => load(name, content)).toThrow(message);
  });

  test("a file named after no class gets a warning", () => {
    expect(load("guests.csv", CLEAN).warnings).toEqual([
      expect.stringContaining("Did you mean guest?"),
    ]);
  });

  test.each([
    [
      "name,remarks\nBo,late\n",
      "guest.csv:1: warning: guest has no attribute ^remarks. It is left out.",
    ],
    [",name\n0,Bo\n", "guest.csv:1: warning: column 1 has no heading."],
    [
      "class,name\nguest,Bo\ngest,Al\n",
      "guest.csv:3: warning: the program neither declares nor tests the class gest. Did you mean guest?",
    ],
    [
      "name,age\nBo,\nAl,7\nCy,(8)\n",
      "guest.csv:4: warning: ^age has numbers in other rows, but |(8)| is a symbol.",
    ],
  ])("%j loads with a warning", (content, warning) => {
    const { output, warnings } = load("guest.csv", content);
    expect([output.split("\n")[0], warnings]).toEqual([
      "1: (GUEST ^NAME BO)",
      [expect.stringContaining(warning)],
    ]);
  });

  test("a column named class is an attribute if the file's class has one", () => {
    const { output } = load("seat.csv", "row,class\n1,first\n", "(literalize seat row class) (wm)");
    expect(output).toBe("1: (SEAT ^ROW 1 ^CLASS FIRST)");
  });

  test("facts are there before the first run", () => {
    const program = `${GUESTS} (p r (guest ^age 7 ^name <n>) --> (write <n>)) (run)`;
    expect(load("guest.csv", CLEAN, program).output).toBe("BO");
  });
});

describe.each(["csv", "json", "jsonl"])("working memory written as %s", (format) => {
  const declarations =
    "(literalize a class x v) (vector-attribute v) (literalize total x) (literalize out class)";
  const contents = ({ engine: { runtime } }) =>
    runtime.memory.elements.ordered().map((one) => atomsOf(runtime, one));

  test.each([
    String.raw`(make a ^class first ^x 1.234 ^v 1 nil |two| nil) (make a ^x nil) (make b) (make 7 nil -0.5 6e23)
      (make b |12| |1,5| || | pad | |a,"b"| |x;y| |two
lines| "|" |\| |\\x| "|a|" =sum - @a +b 'c |#d| // <x> true 9007199254740992 é |é| (genatom))`,
    "(make a ^x 1) (make a ^x 2) (make total ^x 3)",
    "(make |One|) (make |Two|) (make |Three|)",
    "(make out ^class x) (make b 1)",
    "(make b 1) (make b 2)",
    "",
  ])("reads back the same: %#", (makes) => {
    const before = run(`${declarations} ${makes}`);
    const text = formatMemory(before.engine.runtime, format);
    expect(contents(load(`out.${format}`, text, declarations))).toEqual(contents(before));
    if (format === "csv") expect(text).not.toMatch(/(^|,)"?['=+@]/m);
  });
});

test("a row of totals is an element too, with a warning", () => {
  const cwd = scratchFolder({ "item.csv": "name,size\na,1\nb,2\nTotal,3\n" });
  const args = ["run", "--facts", "item.csv", "-e", "(literalize item name size) (wm 3)"];
  const { stdout, stderr } = twinlab(args, { cwd });
  expect(stdout).toBe("3: (ITEM ^NAME TOTAL ^SIZE 3)\n");
  expect(stderr).toMatch(/^item.csv:4: warning: this row holds the sums/);
});

test("text in another code page is not garbled in silence", () => {
  const saved = (name) => Buffer.from(`name,age\nBo,7\n${name},8\n`, "latin1");
  // The first is Иван in Windows-1251.
  const cwd = scratchFolder({ "a/guest.csv": saved("Èâàí"), "b/guest.csv": saved("Hämäläinen") });
  const warningsOf = (file) => run(GUESTS, { facts: [readFacts(`${cwd}/${file}`)] }).warnings;
  expect(warningsOf("a/guest.csv")).toEqual([expect.stringMatching(/:3: warning: .* as UTF-8/)]);
  expect(warningsOf("b/guest.csv")).toEqual([]);
});
