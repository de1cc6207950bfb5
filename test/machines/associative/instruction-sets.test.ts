import { describe, expect, test } from "vitest";
import { BlairChip } from "../../../src/machines/associative/blair/chip.js";
import { Iterations } from "../../../src/machines/associative/blair/iteration.js";
import { RESULTS as BLAIR } from "../../../src/machines/associative/blair/results.js";
import { BlairJoins } from "../../../src/machines/associative/blair/routines.js";
import { ArrayClock } from "../../../src/machines/associative/clock.js";
import { RESULTS as NRL } from "../../../src/machines/associative/nrl/results.js";
import { MODE_B, MODE_C, OrderedMemory } from "../../../src/machines/associative/ordered/memory.js";
import { RESULTS as ORDERED } from "../../../src/machines/associative/ordered/results.js";
import { CLEAR, SET, SpaceArray } from "../../../src/machines/associative/space/instructions.js";
import { RESULTS as SPACE } from "../../../src/machines/associative/space/results.js";
import { SpaceJoins } from "../../../src/machines/associative/space/routines.js";
import { ROUTINES, TestArray } from "../../../src/machines/associative/space/trials.js";
import { verdictOf } from "../../../src/support/published.js";
import { Random } from "../../../src/support/random.js";

const word = (value) => Int32Array.of(value, 0);
const finding = (id) =>
  [...SPACE, ...BLAIR, ...NRL, ...ORDERED].find((result) => result.id === id).reproduce();
const valuesOf = (id) => finding(id).checks.map(({ value }) => value);

/** The slots that answer a probe, and its time. */
function probed(routines, clock, memory, key) {
  const slots = [];
  const time = clock.timeOf(() => routines.probe(memory, key, (slot) => slots.push(slot) < 0));
  return { slots, time };
}

describe("SPACE", () => {
  test.each([1, 2, 3, 4])(
    "searches, adds and finds extremes in the paper's cycles (%i)",
    (seed) => {
      const array = new TestArray(seed * 37, seed);
      const constant = new Random(seed).below(2 ** 16);
      expect([
        array.trySearch(constant * 65_521),
        array.tryRoutine(ROUTINES.addConstant, constant),
        array.tryRoutine(ROUTINES.add),
        array.tryExtreme(true),
        array.tryExtreme(false),
      ]).toEqual([1, 83, 144, 48, 48].map((cycles) => ({ cycles, wrong: 0 })));
    },
  );

  test.each(Object.keys(ROUTINES))("gives right answers by its routine %s", (name) => {
    const random = new Random(name.length);
    for (let seed = 0; seed < 6; seed++) {
      const constant = random.below(2 ** ROUTINES[name].widths[0]);
      expect(new TestArray(60, seed).tryRoutine(ROUTINES[name], constant).wrong).toBe(0);
    }
  });

  test("has trials that notice a wrong routine", () => {
    const wrong = { ...ROUTINES.less, run: ROUTINES.equal.run };
    expect(new TestArray(60, 1).tryRoutine(wrong).wrong).toBeGreaterThan(0);
  });

  test("flags a block of words, and selects their neighbours", () => {
    const array = new SpaceArray(new ArrayClock());
    array.words.extendTo(7);
    for (let at = 0; at < 7; at++) array.words.write(at, word(10 + at));
    const readOut = (select) => {
      array.wmr(word(-1));
      array.smf("*", SET, word(12));
      array.smf("*", CLEAR, word(15));
      array.wmr(word(0));
      array.smo(select, SET, word(0));
      return [0, 1, 2, 3].map(() => array.rfi("@", CLEAR)[0]);
    };
    expect(["@", "-", "+"].map(readOut)).toEqual([
      [12, 13, 14, -1],
      [11, 12, 13, -1],
      [13, 14, 15, -1],
    ]);
  });

  test("reads k records of a join memory in k + 3 cycles", () => {
    const clock = new ArrayClock();
    const joins = new SpaceJoins(100, clock);
    for (let slot = 1; slot <= 12; slot++) joins.insert(1 + (slot % 2), slot % 3, slot);
    expect(probed(joins, clock, 1, 0)).toEqual({ slots: [6, 12], time: 5 });
    expect(clock.timeOf(() => joins.remove(6))).toBe(3);
    expect(probed(joins, clock, 1, 0)).toEqual({ slots: [12], time: 4 });
  });

  test("differs from Table 3 only in being quicker at two comparisons and in one clearing", () => {
    const { checks } = finding("space-table-3");
    expect(checks.filter(({ holds }) => !holds).map(({ value }) => value)).toEqual([4, 6, 51]);
  });
});

describe("Blair's CAM", () => {
  test("passes its acceptance test", () => {
    const ofGroup = [16, 8, 8, 8, 8];
    expect(valuesOf("blair-acceptance")).toEqual([...ofGroup, ...ofGroup, 16, 0, 65]);
  });

  test("finds the shortest paths", () => {
    const { remarks } = finding("blair-paths");
    expect(remarks[0]).toContain("A 0, C 3, J 4, E 5, D 6, F 6, H 6, G 7, B 8, I 15");
  });

  test("refuses a third nested iteration, and a word too many", () => {
    const chip = new BlairChip(1, new ArrayClock());
    const loops = new Iterations(chip);
    const nested = (depth) => {
      if (depth > 0) loops.forEach(word(0), word(0), () => nested(depth - 1));
      return "next";
    };
    chip.insert(word(1));
    expect(() => nested(3)).toThrow(/only two iterations/);
    expect(nested(2)).toBe("next");
    expect(() => chip.insert(word(2))).toThrow(/in use/);
  });

  test("takes a rotation for each word, and fills the first free one", () => {
    const clock = new ArrayClock();
    const joins = new BlairJoins(8, clock, 0);
    for (const slot of [1, 2, 3]) joins.insert(1, 7, slot);
    joins.remove(1);
    joins.insert(1, 7, 4);
    expect(clock.time).toBe(4 * 65 + 66);
    expect(probed(joins, clock, 1, 7)).toEqual({ slots: [4, 2, 3], time: 65 + 3 * 66 });
  });
});

test("NRL's searches take 15, 51 and 129 gate delays", () => {
  expect(valuesOf("nrl-search-times")).toEqual([15, 51, 129]);
});

describe("the ordered memory", () => {
  test("gives all 32 times of its paper's trace", () => {
    expect(valuesOf("ordered-454").slice(0, 3)).toEqual([13, 19, 454]);
  });

  test("sorts and compares any words, in the time that their bits say", () => {
    const random = new Random(3);
    const ones = (value) => value.toString(2).replaceAll("0", "").length;
    for (let bits = 1; bits <= 24; bits++) {
      const clock = new ArrayClock();
      const memory = new OrderedMemory(bits, clock);
      const values = Array.from({ length: 1 + random.below(30) }, () => random.below(2 ** bits));
      for (const value of values) memory.append(Int32Array.of(value));
      const [key, skipped] = [values[0], random.below(2 ** bits)];
      expect(memory.compare(Int32Array.of(key), Int32Array.of(skipped))).toEqual(
        values.map(
          (value) =>
            ["less", "equal", "greater"][1 + Math.sign((value | skipped) - (key | skipped))],
        ),
      );
      const sorted = values.toSorted((a, b) => a - b);
      expect([MODE_B, MODE_C].map((mode) => clock.timeOf(() => memory.find(mode)))).toEqual([
        bits + 6 * ones(sorted[0]),
        bits + 3 * (bits - ones(sorted.at(-1))),
      ]);
      const [rising, falling] = memory.sort(MODE_B, MODE_C);
      expect([...rising, ...falling.reverse()].map(({ address }) => values[address])).toEqual(
        sorted,
      );
    }
  });
});

test.each([...BLAIR, ...NRL, ...ORDERED].map(({ id }) => id))("%s agrees", (id) => {
  expect(verdictOf(finding(id))).toBe("agrees");
});
