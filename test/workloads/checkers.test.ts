// A checker is worth something only if it refuses wrong answers.
import { describe, expect, test } from "vitest";
import { checkPairs } from "../../workloads/bm/check.js";
import { checkSeating } from "../../workloads/manners/check.js";
import { checkPlacings } from "../../workloads/queens/check.js";
import { checkRoute } from "../../workloads/route/check.js";
import { checkLabels } from "../../workloads/waltz/check.js";

const lines = (text) => text.split(", ").map((line) => line.split(" "));

function verdicts(check, right, wrong) {
  test(`accepts ${right}`, () => expect(check(lines(right))).toBeUndefined());
  test.each(wrong)("refuses %s", (text, fault) => expect(check(lines(text))).toMatch(fault));
}

describe("a seating", () => {
  const guests = [
    { name: "a", sex: "female", hobbies: ["chess"] },
    { name: "b", sex: "male", hobbies: ["chess", "music"] },
    { name: "c", sex: "female", hobbies: ["music"] },
    { name: "d", sex: "male", hobbies: ["music"] },
  ];
  verdicts((output) => checkSeating(guests, output), "seat 4 d, seat 1 a, seat 2 b, seat 3 c", [
    ["seat 1 a, seat 2 b, seat 3 c", "3 places are given for 4"],
    ["seat 1 a, seat 2 b, seat 3 c, seat 4 b", "seat 4 has no guest"],
    ["seat 1 a, seat 2 b, seat 3 c, seat 5 d", "seat 4 has no guest"],
    ["seat 1 a, seat 2 b, seat 3 d, seat 4 c", "of one sex"],
    ["seat 1 a, seat 2 d, seat 3 c, seat 4 b", "share no hobby"],
  ]);
});

describe("four queens", () => {
  verdicts((output) => checkPlacings(4, output), "queens 2 4 1 3, queens 3 1 4 2", [
    ["queens 2 4 1 3", "1 of the 2 solutions"],
    ["queens 2 4 1 3, queens 2 4 1 3", "twice"],
    ["queens 2 4 1 3, queens 1 3 2 4", "no solution"],
    ["queens 2 4 1 3, queens 1 3 1 3", "no solution"],
    ["queens 2 4 1 3, queens 3 5 2 4", "no solution"],
  ]);
});

describe("pairs", () => {
  const items = [1, 2].flatMap((key) => ["left", "right"].map((side) => ({ side, rule: 1, key })));
  verdicts((output) => checkPairs(items, output), "pair 3 4, pair 1 2", [
    ["pair 1 2", "1 of the 2 pairs"],
    ["pair 1 2, pair 1 2", "twice"],
    ["pair 1 4, pair 3 2", "no pair"],
    ["pair 1 2, pair 3 9", "no pair"],
  ]);
});

describe("a route", () => {
  const openRoads = [
    { from: "a", to: "c", length: 9 },
    { from: "a", to: "b", length: 3 },
    { from: "b", to: "c", length: 4 },
    { from: "d", to: "c", length: 1 },
  ];
  const check = (to) => (output) => checkRoute({ from: "a", to, openRoads }, output);
  verdicts(check("c"), "town a, town b, town c, length 7", [
    ["town a, town c, length 9", "the length is 7"],
    ["town a, town c, length 7", "length is 9, not 7"],
    ["town a, town d, town c, length 7", "no open road"],
    ["town b, town c, length 7", "does not lead"],
    ["length none", "the length is 7"],
  ]);
  verdicts(check("d"), "length none", [["town a, town d, length 1", "the length is none"]]);
});

describe("a labelling", () => {
  const truth = [{ from: 1, to: 2, label: "left" }];
  verdicts((output) => checkLabels(truth, output), "edge 2 1 right, edge 1 2 left", [
    ["edge 1 2 left", "1 edges are missing"],
    ["edge 1 2 left, edge 2 1 left", "is right, not left"],
    ["edge 1 2 left, edge 1 2 left", "twice"],
    ["edge 1 2 nil, edge 2 1 nil", "is left, not nil"],
  ]);
});
