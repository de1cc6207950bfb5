import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isNumber, parseTable } from "../src/support/table.js";
import { readTable } from "../src/support/table-file.js";
import { scratchFolder } from "./support/cli.js";

const read = (text, options = {}) => parseTable(text, "t.csv", options);
const cellsOf = (table) => [table.header?.cells, ...table.rows.map((row) => row.cells)];
const numbers = (text, column = 0) => {
  const table = read(text);
  return table.rows.map((row) => table.number(row, column));
};
const CLEAN = [
  ["name", "size"],
  ["Zoë", "1"],
  ["Al", "2"],
];

describe("layout", () => {
  test.each([
    ["commas", "name,size\nZoë,1\nAl,2"],
    ["semicolons", "name;size\r\nZoë;1\r\nAl;2\r\n"],
    ["tabs", 'name\tsize\r"Zoë"\t"1"\rAl\t2\r'],
    ["bars", "name | size\nZoë | 1\nAl | 2\n"],
    ["a sep= line", "sep=:\nname:size\nZoë:1\nAl:2\n"],
    ["a title", "People\nname,size\nZoë,1\nAl,2\n"],
    ["a padded title", "People;;\n;;\nname;size;\nZoë;1;\nAl;2;\n"],
    ["a title with a comma", "People, by size\n\nname,size\nZoë,1\nAl,2\n"],
    ["notes", '# a, b, c\nThe "best; list\n\nname,size\nZoë,1\nAl,2\n'],
    ["empty rows", "\n\nname,size\n\nZoë,1\n,\n  \nAl,2\n,\n"],
    ["empty columns", "name,size,,\nZoë,1,,\nAl,2\n"],
    ["padding", ' name , size\n "Zoë" , 1\u00a0\nAl,  "2"\n'],
  ])("%s", (_, text) => expect(cellsOf(read(text))).toEqual(CLEAN));

  test.each(["utf16le", "latin1"])("a file in %s", (encoding) => {
    const folder = scratchFolder({ "t.csv": Buffer.from("name,size\nZoë,1\nAl,2", encoding) });
    expect(cellsOf(readTable(join(folder, "t.csv")))).toEqual(CLEAN);
  });

  test("one column", () => {
    expect(cellsOf(read("name\nAl Bo\n\nx;y\nCy\n")).flat()).toEqual([
      "name",
      "Al Bo",
      "x;y",
      "Cy",
    ]);
    expect(cellsOf(read("Our guests\n\nname\nAl\n")).flat()).toEqual(["name", "Al"]);
    expect(cellsOf(read("Guests\nName\nAl\n", { names: ["name"] })).flat()).toEqual(["Name", "Al"]);
    expect(numbers("size\n1,5\n2\n")).toEqual([1.5, 2]);
  });

  test("no header, where the caller allows it", () => {
    const hasHeader = (rows) => !rows[0].cells.some(isNumber);
    const table = read("1,5;a\n2,5;b\n", { hasHeader });
    expect(cellsOf(table)).toEqual([undefined, ["1,5", "a"], ["2,5", "b"]]);
  });

  test("empty cells and inner quotes are kept", () => {
    expect(cellsOf(read('a\tb\tc\n\t5" disk\t\n"x"\t\t\n'))).toEqual([
      ["a", "b", "c"],
      ["", '5" disk', ""],
      ["x", "", ""],
    ]);
  });

  test("a row of totals goes only when asked, and then with a warning", () => {
    const warnings = [];
    const table = read("name,size\nZoë,1\nAl,2\nTotal,3\n");
    expect(table.rows).toHaveLength(3);
    expect(cellsOf(table.withoutTotal((message) => warnings.push(message)))).toEqual(CLEAN);
    expect(warnings).toEqual([expect.stringMatching(/^t.csv:4: warning: .* left out/)]);
  });

  test("a row named total that is no sum is kept", () => {
    expect(read("word,size\na,1\nb,2\ntotal,4\n").withoutTotal().rows).toHaveLength(3);
  });

  test("rows know their lines", () => {
    const table = read('Title\n\na,b\n"x\n\ny",1\n\nz,2');
    expect([table.header, ...table.rows].map((row) => row.line)).toEqual([3, 4, 8]);
  });

  test("columns are found whatever their case", () => {
    const table = read("Word 1,SIZE,x,x\n");
    expect([table.column("word1"), table.column("weight", "size")]).toEqual([0, 1]);
    expect(() => table.column("sise")).toThrow("t.csv:1: there is no column named sise. Did you");
    expect(() => table.column("x")).toThrow("two columns");
  });

  test.each([
    ["a,b\n1,2\n\n3\n4,5\n", "t.csv:4: this row has 1 cell, but line 1 has 2"],
    ["a,b\n1\n2\n", "t.csv:2: this row has 1 cell"],
    ["a,b\n1,2,3\n4,5,6\n", "t.csv:2: this row has 3 cells"],
    ["a,b,c\nx,y\nz,w\n", "t.csv:2: this row has 2 cells"],
    ['a,b\n1,2\n3,"x\n4,5\n', "t.csv:3:3: a quote in this row is never closed"],
    ['a,b\n"x"y,2\n', "t.csv:2:1: a quoted cell"],
    [" \n,,\n", "t.csv: the file has no rows"],
  ])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));
});

describe("numbers", () => {
  test.each([
    ["−1,5", -1.5],
    ["1.234,5", 1234.5],
    ["1,234.5", 1234.5],
    ["1,234,567", 1234567],
    ["12,34,567", 1234567],
    ["1\u202f234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["0,125", 0.125],
    ["+1,5E-03", 0.0015],
    [".5", 0.5],
  ])("%s", (text, value) => expect(numbers(`a;b\n${text};x\n`)).toEqual([value]));

  test.each(["0x10", "1e999", "NaN", "1.2.3", "1 2", "-"])("%s is not one", (text) => {
    expect(() => numbers(`a;b\n${text};x\n`)).toThrow(`t.csv:2: column a has "${text}" where`);
  });

  test("an ambiguous one follows its column, then the file, then the separator", () => {
    expect(numbers("a;b\n1.234;0.5\n2,5;0.5\n")).toEqual([1234, 2.5]);
    expect(numbers("a;b\n1,234;0,5\n")).toEqual([1.234]);
    expect(numbers('a,b\n"1,234",0.5\n')).toEqual([1234]);
    expect(numbers("a,b\n1.234,x\n")).toEqual([1.234]);
  });

  test("or is refused with the fix", () => {
    expect(() => numbers("a;b\n7;x\n1,234;y\n")).toThrow(/t.csv:3: 1,234 .* Write 1234 or 1,2340/);
  });
});
