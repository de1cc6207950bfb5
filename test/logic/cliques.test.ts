import { expect, test } from "vitest";
import { queryAnswers } from "../../src/logic/reasoners/clique-join.js";
import { allCliques, largestClique } from "../../src/logic/reasoners/cliques.js";
import { answerText } from "../../src/logic/syntax/messages.js";
import { Operators } from "../../src/logic/syntax/operators.js";
import { Reader } from "../../src/logic/syntax/reader.js";
import { itemsOf } from "../../src/logic/terms/walks.js";
import { Random } from "../../src/support/random.js";

test.each([
  ["1000110 0100100 0011001 0011011 1100101 1001010 0011101", "347", ["347"]],
  ["111000 110000 101010 000110 001110 000001", "45", ["12", "13", "35", "45"]],
  ["100101 011100 011101 111110 000111 101011", "234", ["234"]],
])("the book's matrix %s has its answer", (text, answer, ties) => {
  const matrix = text.split(" ").map((row) => [...row].map((bit) => bit === "1"));
  const named = (rows) => rows.map((row) => row + 1).join("");
  expect(named(largestClique(matrix).rows)).toBe(answer);
  expect(allCliques(matrix, answer.length).map(named).sort()).toEqual(ties);
});

test("random matrices give what trying every set of rows gives", () => {
  const random = new Random(1);
  let [improved, recursed] = [0, 0];
  for (let round = 0; round < 200; round++) {
    const rows = [...Array(round % 12).keys()];
    const matrix = rows.map(() => rows.map(() => true));
    for (const a of rows)
      for (const b of rows.slice(0, a)) matrix[a][b] = matrix[b][a] = random.below(5) < 3;
    const cliques = [[]];
    for (const row of rows) {
      const open = cliques.filter((set) => set.every((one) => matrix[one][row]));
      cliques.push(...open.map((set) => [...set, row]));
    }
    const ofSize = (size) => cliques.filter(({ length }) => length === size).sort();
    const most = Math.max(...cliques.map(({ length }) => length));
    const largest = largestClique(matrix);
    expect(ofSize(most)).toContainEqual(largest.rows);
    for (const size of [2, most, most + 1])
      expect(allCliques(matrix, size).sort()).toEqual(ofSize(size));
    if (largest.first.length < most) improved++;
    if (largest.recursions > 0) recursed++;
  }
  expect(Math.min(improved, recursed)).toBeGreaterThan(3);
});

test.each([
  ["a(X), b(X), c(X)", "a(m), a(m2), a(m1), b(m), b(n1), b(m1), c(q), c(q1), c(m1)", ["X = m1"]],
  [
    "e(X, Y), e(Y, X)",
    "e(1, 2), e(2, 1), e(2, 3), e(4, 4)",
    ["X = 1, Y = 2", "X = 2, Y = 1", "X = 4, Y = 4"],
  ],
  ["e(X, X), a(f(X))", "e(1, 2), e(3, 3), a(f(1)), a(f(3))", ["X = 3"]],
  ["a(X), d(X)", "a(1)", []],
])("the query %s has all its answers", (query, facts, expected) => {
  const read = (text) => new Reader({ name: "", text: `[${text}]` }, new Operators()).only();
  const { term, variables } = read(query);
  const answers = queryAnswers(itemsOf(term), variables, itemsOf(read(facts).term));
  expect(answers.map(answerText).sort()).toEqual(expected);
});
