import { describe, expect, test } from "vitest";
import { parseFacts } from "../../src/ops5/data/parse-facts.js";
import { Random } from "../../src/support/random.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { run } from "./support.js";

const ITEM = "(literalize item id key)";
const csv = (cells) => `id,key\n${cells.map((cell, at) => `${at},"${cell}"\n`).join("")}`;
const jsonl = (cells) => cells.map((key, id) => JSON.stringify({ id, key })).join("\n");
const table = (cells, options = {}, file = "item.csv") =>
  parseFacts((file.endsWith("csv") ? csv : jsonl)(cells), file, [], options);
const keys = (...args) => table(...args).rows.map((row) => row[1]);
const warnings = (facts, rules = "") => run(`${ITEM} ${rules}`, { facts: [facts] }).warnings;

describe("a value that reading changes", () => {
  test.each([
    [["10001", "02134", "007"], '3: warning: in the column key, "02134" becomes the number 2134.'],
    [["+4930123"], '"+4930123" becomes the number 4930123'],
    [["030 123 456"], '"030 123 456" becomes the number 30123456'],
    [["12E3"], '"12E3" becomes the number 12000'],
    [["Bo", "Nil"], '"Nil" becomes nil'],
    [["aB3x", "z", "Ab3X"], '4: warning: in the column key, "aB3x" and "Ab3X" both become AB3X.'],
    [["Émile", "émile"], "both become ÉMILE"],
    [["007", "a", "A"], 'the number 7 and "a" and "A" both become A (line 4).'],
  ])("%j has one warning", (cells, words) => {
    const found = warnings(table(cells));
    expect(found).toEqual([expect.stringContaining(words)]);
    expect(found[0]).toContain("add --keep-text key.");
  });

  test.each([
    [["paid", "new", "paid", "nil"]],
    [["Ann", "McDonald", "IBM", "Le Mans", "le mans", "|Ibm|"]],
    [["12.50", "12.5", "0", "0.5", "-0.25", "+3", "1.5e-3", "1,200.00"]],
  ])("%j has none", (cells) => expect(warnings(table(cells))).toEqual([]));

  test("any JSON string that becomes a number has one", () => {
    expect(warnings(table([1, "7"], {}, "item.jsonl"))).toEqual([
      expect.stringContaining('item.jsonl:2: warning: in the column key, "7" becomes the number 7'),
    ]);
  });

  test("a class, or a column that is left out, has none", () => {
    const facts = parseFacts("class,id,postcode\nitem,1,007\nItem,2,7\n", "a.csv");
    expect(warnings(facts)).toEqual([expect.stringContaining("It is left out.")]);
  });

  test("two spellings are found exactly where there are two", () => {
    const random = new Random(5);
    const letter = () => [..."aAbB1éÉ"][random.below(7)];
    const word = () => `${"kK"[random.below(2)]}${random.below(2) ? letter() : ""}`;
    for (let round = 0; round < 500; round++) {
      const cells = Array.from({ length: 1 + random.below(5) }, word);
      const merges = new Set(cells).size > new Set(cells.map((one) => one.toUpperCase())).size;
      expect(table(cells).doubts.length, cells.join()).toBe(merges ? 1 : 0);
    }
  });

  test("two spellings are found far apart", () => {
    const cells = Array.from({ length: 10_000 }, (_, at) => `aB${at}`);
    expect(table([...cells, "ab0"]).doubts).toMatchObject([{ line: 10_002 }]);
  });
});

describe.each(["item.csv", "item.jsonl"])("text that is kept in %s", (file) => {
  const CELLS = ["007", "aB3x", "Ab3X", "+4930123", "12E3", "Nil", "|a|", "12345678901234567890"];

  test.each(["KEY", "^key", "all"])("by the name %s is as written", (name) => {
    const facts = table(CELLS, { keepText: [name] }, file);
    expect([facts.rows, warnings(facts)]).toEqual([CELLS.map((key, id) => [id, key]), []]);
  });

  test("includes plain digits only in a named column or a JSON string", () => {
    expect(keys(["7"], { keepText: ["key"] }, file)).toEqual(["7"]);
    expect(keys(["7"], { keepText: ["all"] }, file)).toEqual([file === "item.csv" ? 7 : "7"]);
  });
});

test("the class is never kept with all the rest", () => {
  const { rows } = parseFacts('{"item": [{"key": "a"}]}', "a.json", [], { keepText: ["all"] });
  expect(rows).toEqual([["ITEM", "a"]]);
});

describe("amounts and dates", () => {
  const amounts = (...cells) => keys(cells, { readAmounts: true });

  test("are numbers on request", () => {
    const dollars = ["$250.00", "-$5", "$-5", "($1,200.50)", "US$ 3", "$1,200", "7", "$", "$5k"];
    expect(amounts(...dollars)).toEqual([250, -5, -5, -1200.5, 3, 1200, 7, "$", "$5K"]);
    expect(amounts("1.200 €", "12,50 €", "1 234,5€")).toEqual([1200, 12.5, 1234.5]);
    expect(amounts("£1,200")).toEqual([1200]);
    const dates = ["1970-01-02", "1970-01-01 01:00+01:00", "2026-02-30", "01/02/2026"];
    expect(keys(dates, { readDates: true })).toEqual([86_400_000, 0, "2026-02-30", "01/02/2026"]);
  });

  test("that are left as symbols among the numbers are warned of", () => {
    expect(warnings(table(["2026-03-01", "01/03/2026"], { readDates: true }))).toEqual([
      expect.stringMatching(/:3: .* 01\/03\/2026 is a symbol.* like 2026-03-01/),
    ]);
  });

  test("stay text in a column that is kept by name", () => {
    expect(keys(["$5"], { readAmounts: true, keepText: ["key"] })).toEqual(["$5"]);
  });

  test("are neither guessed at nor mixed in silence", () => {
    expect(() => amounts("5 €", "1.200 €")).toThrow("item.csv:3: 1.200 € in the column key could");
    expect(warnings(table(["$5", "€5"], { readAmounts: true }))).toEqual([
      expect.stringContaining("amounts in $ and in €"),
    ]);
  });
});

describe("a rule that orders a column without numbers", () => {
  const BIG = "(p big (item ^key > 100) --> (halt))";

  test.each([
    [["$250.00"], BIG, "--read-amounts"],
    [["2026-03-01"], "(p r (item ^key <k>) (item ^key < <k>) --> (halt))", "--read-dates"],
    [["1 Mar 2026"], BIG, "written like 2026-03-01"],
    [["$5"], "(p r (item ^key <k>) (limit > (compute <k> * 2)) --> (halt))", "--read-amounts"],
    [["low"], "(p r (item ^key <k>) (limit >= <k>) --> (halt))", "Only numbers have an order"],
  ])("is warned of for %j", (cells, rule, advice) => {
    expect(warnings(table(cells), rule)).toEqual([
      expect.stringMatching(new RegExp(`^item.csv:2: warning: rule .* no numbers.*${advice}`)),
    ]);
  });

  test.each([
    [["n/a", "5"], BIG],
    [["", "nil"], BIG],
    [["low"], "(literalize other id key) (p r (item ^key <> 1) (other ^key > 1) --> (halt))"],
  ])("is not for %j", (cells, rule) => expect(warnings(table(cells), rule)).toEqual([]));
});

test("the options reach other commands than run, and a column must exist", () => {
  const cwd = scratchFolder({ "item.csv": "id,key\n007,$250\n" });
  const program = ["-e", `${ITEM} (p big (item ^key > 100) --> (halt))`, "--facts", "item.csv"];
  const check = (...args) => twinlab(["check", "--strict", ...program, ...args], { cwd });
  expect(check().stdout).toContain("2 warnings");
  expect(check("--keep-text", "id", "--read-amounts").status).toBe(0);
  expect(check("--keep-text", "kye")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean key?"),
  });
});
