import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { readPairs } from "../../src/concept/files/pairs.js";
import { methodNames } from "../../src/concept/search/methods.js";
import { loadConcepts } from "../../src/concept/sources.js";
import { createConceptBase, openConceptBase } from "../../src/index.js";
import { scratchFolder, twinlab } from "../support/cli.js";

async function open(text) {
  const file = join(scratchFolder({ own: text }), "own");
  const warnings = [];
  const base = await openConceptBase(file, { onWarning: (message) => warnings.push(message) });
  return { base, file, warnings: warnings.join("\n") };
}

// In each, dog is (3, 4) and cat is (1, 0).
test.each([
  ["other headings", "word,feature,score\ndog,a,3\ndog,b,4\ncat,a,1"],
  ["no header", "dog,a,3\ndog,b,4\ncat,a,1"],
  ["a wide table", "animal,a,b\ndog,3,4\ncat,1,"],
  ["a wide table with ids", "id;a;name;b\n7;1,5;dog;2\n8;yes;cat;no"],
  ["a table with spaces", "animal a b\ndog 3 4\ncat  1 0"],
  ["a data frame", ",0,1,2\ndog,3,4,0\ncat,1,0,0"],
  ["GloVe's text", "dog 3 -4\ncat 1e-1 0\n, 1 1"],
  ["word2vec's text", "2 2\r\ndog -3 4 \r\ncat -2 0 \r\n"],
  ["vectors with tabs", "dog\t3\t-4\ncat\t1\t0"],
])("weights are read from %s", async (_, text) => {
  expect((await open(text)).base.compare("dog", "cat")).toBe(0.6);
});

test.each([
  "concept,category\ndog,pet\ndog,fur\ncat,fur",
  "dog,pet\ndog,fur\ncat,fur",
  'title,tags\ndog,"pet, fur"\ncat,fur',
  "dog,fur,pet\ncat,fur,\nfox,fur,wild",
  "animal,x,y\ndog,x,x\ncat,x,",
  "dog,yes,yes\ncat,yes,no",
  "name,tag1,tag2\ndog,pet,fur\ncat,fur,",
  "name,coat,home\ndog,fur,kennel\ncat,fur,?",
])("a tag weighs 1 in %j", async (text) => {
  expect((await open(text)).base.compare("dog", "cat")).toBeCloseTo(Math.SQRT1_2, 11);
});

test.each([
  ["concept,category,weight\nTurkey,land,1\nturkey,bird,1", /:3: .*"turkey" with "Turkey"/],
  ["dog 1 2\nDog 2 1\ncat 1 1", /:2: .*only the first is used: "Dog"/],
  ["name,a,b\ndog,1,2\ncat,0,0", /:3: .*left out: "cat"/],
  ["name,a,b\ndog,1,2\ncat,1,NA", /:3: .*count as 0/],
  ["concept,category,weight,note\ndog,a,1,x", /not used: "note"/],
  ["name,a,note\ndog,1,old\ncat,2,", /text in column note counts as a category/],
  ["concept,category\ndog,pet.\ncat,pet", /kept apart: "pet." and "pet"/],
  ["name,people,rate\nOslo,700,2\nLyon,500,9", /:1: .*column people is so much larger/],
  ["oak,tree,wood\nrose,flower,thorn", /:1: .*"oak, tree, wood" is taken as the header/],
  ["oak,tree,wood\npine,tree,resin", /:1: .*"oak, tree, wood" is taken as a concept/],
  ["3 2\ndog 1 2\ncat 1 1", /announces 3 words, but there are 2/],
])("what is merged or left out of %j is told", async (text, message) => {
  expect((await open(text)).warnings).toMatch(message);
});

test.each([
  ["dog 1 2 3\ncat 1 2", /:2: "cat" has 2 numbers, but each word needs 3/],
  ["name,a,b\ndog,1,2\ncat,l,2\ncow,1,2", /:3: column a has "l"/],
  ["1 2\ndog \0\0\u0001?\0\0\0@", /in binary/],
  ["name\ndog\ncat", /Give the columns concept, category/],
])("%j is refused", async (text, message) => {
  await expect(open(text)).rejects.toThrow(message);
});

test("negative weights are searched exactly by every method, and refused by a study", async () => {
  // From the viewpoint d1, with C = 2, key is (6, -4) and far is (6, 4). No bound allows that rise.
  const { base, file } = await open("key 3 -4\nfar 3 4\nnear 0 -1\nanti -3 4");
  for (const method of methodNames()) {
    expect(base.similar("key", { viewpoint: "d1", method }).results).toEqual([
      { concept: "near", similarity: expect.closeTo(4 / Math.sqrt(52), 11) },
      { concept: "far", similarity: expect.closeTo(20 / 52, 11) },
      { concept: "anti", similarity: -1 },
    ]);
  }
  await expect(loadConcepts(file)).rejects.toThrow(/negative weights/);
});

test("a viewpoint has the categories of all its words, and a concept comes before a category", () => {
  const tags = { key: ["a", "b", "c", "d d"], other: ["a"], b: ["c"] };
  const base = createConceptBase(
    Object.entries(tags).flatMap(([concept, all]) =>
      all.map((category) => ({ concept, category })),
    ),
  );
  const inside = (viewpoint) =>
    base
      .explain("key", "key", { viewpoint })
      .flatMap((part) => (part.inViewpoint ? part.category : []));
  expect(["b", "category:b", "other d d", "A, b", ["a", "d d"]].map(inside)).toEqual([
    ["c"],
    ["b"],
    ["a", "d d"],
    ["a", "c"],
    ["a", "d d"],
  ]);
  expect(() => inside("a zebra")).toThrow(/viewpoint "zebra"/);
});

test("columns that take turns at being the largest get no warning", async () => {
  expect((await open("name,a,b\ndog,90,1\ncat,1,90\ncow,1,")).warnings).toBe("");
});

test("a column of text is a viewpoint", async () => {
  // With the colours doubled, hat is (2, 1, 0) and cap is (2, 0, 1).
  const { base } = await open("item,Colour,size\nhat,red,big\ncap,red,small\nbag,blue,big");
  expect(base.compare("hat", "cap", { viewpoint: "colour" })).toBe(0.8);
  expect(base.compare("hat", "bag", { viewpoint: "colour" })).toBe(0.2);
});

test.each(["cup mug 3\ncar  bus 4", "word1 word2 score\ncup mug 3\ncar bus 4"])(
  "pairs may be parted by spaces, as in %j",
  (text) => {
    const file = join(scratchFolder({ pairs: text }), "pairs");
    const { rows, a, b } = readPairs(file, { isWord: () => true });
    expect(rows.map(({ cells }) => [cells[a], cells[b]])).toEqual([
      ["cup", "mug"],
      ["car", "bus"],
    ]);
  },
);

test("the library tells of arguments that it cannot use", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const base = createConceptBase([{ concept: "tea", category: "hot" }]);
  base.compare("tea", "tea", { viewpoint: "hot", top: 1 });
  base.compare("tea", "tea", { viewPoint: "hot" });
  base.compare("tea", "tea", { viewPoint: "hot" });
  base.explain("tea", "tea", "hot");
  expect(warn.mock.calls.flat()).toEqual([
    "compare has no option viewPoint. Did you mean viewpoint?",
    expect.stringMatching(/^explain ignores options that are not an object/),
  ]);
  warn.mockRestore();
  expect(() => base.compare("tea")).toThrow("compare takes words as strings, not undefined.");
  expect(() => createConceptBase([{ concept: 7, category: "hot" }])).toThrow(/must be strings/);
});

const BASE = "animal,legs,wheels,wings\nhorse,3,2,\npig,3,,\ncar,,4,\nbird,,,1";
const run = (line, pairs = "") =>
  twinlab(["concept", ...line.split(" "), "--base", "base"], {
    cwd: scratchFolder({ base: BASE, pairs }),
  });

test("pairs keep their other columns, and each may have its own viewpoint", () => {
  const pairs =
    "id,one,two,viewpoint,rating\n1,horse,car,wheels,-2\n2,horse,car,,=1\n3,horse,car,fins,3";
  expect(run("compare --pairs pairs --csv --viewpoint legs", pairs)).toEqual({
    status: 0,
    stdout:
      "id,one,two,viewpoint,rating,similarity\n1,horse,car,wheels,-2,0.8000\n2,horse,car,,'=1,0.3162\n3,horse,car,fins,3,\n",
    stderr: expect.stringMatching(/^pairs:4: "fins" is not in/),
  });
  const { stdout } = run("compare --pairs pairs --json --columns 3,2,1", "wheels,car,horse,7");
  expect(JSON.parse(stdout).pairs).toEqual([
    { a: "horse", b: "car", viewpoint: "wheels", similarity: 0.8, columns: { "column 4": "7" } },
  ]);
});

test("a viewpoint that changes nothing says so", () => {
  expect(run("similar horse --viewpoint bird").stderr).toMatch(
    /did not change.*shares no category/,
  );
  expect(run("similar horse --viewpoint wheels").stderr).toBe("");
  const { stdout, stderr } = run("compare horse pig --viewpoint legs --viewpoint wheels --json");
  expect([JSON.parse(stdout).viewpointChanged, stderr]).toEqual([
    false,
    expect.stringMatching(/has every category/),
  ]);
});
