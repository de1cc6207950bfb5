// The rows of the paper's Table 3, each run on random words and held against plain arithmetic.
import { Random } from "../../../support/random.js";
import { ArrayClock } from "../clock.js";
import { type Field, getField, maskOf, sideBySide, wordOf } from "../words.js";
import { SpaceArithmetic } from "./arithmetic.js";
import { CLEAR, SET, SPACE_BITS, SpaceArray } from "./instructions.js";

/** A routine that changes words. */
export interface Routine {
  /** Of its fields. */
  readonly widths: readonly number[];
  run(arithmetic: SpaceArithmetic, fields: readonly Field[], constant: number): void;
  /** What the fields of a tagged word should hold afterwards, but for overflow. */
  expected(values: readonly number[], constant: number): number[];
}

export interface Trial {
  readonly cycles: number;
  /** How many words or answers were not as they should be. */
  readonly wrong: number;
}

type Fields = readonly Field[];
type Values = readonly number[];

const TAG: Field = { low: SPACE_BITS - 1, bits: 1 };

/** The sum, and the carry out of it. */
const carried = (sum: number, bits: number): number[] => [sum, sum >> bits];

export const ROUTINES = {
  andConstant: {
    widths: [1],
    run: (on: SpaceArithmetic, [a]: Fields): void => on.setBit(a, 0),
    expected: (): number[] => [0],
  },
  halfAddConstant: {
    widths: [1, 1],
    run: (on: SpaceArithmetic, [a, c]: Fields, k: number): void => on.halfAddConstant(a, k, c),
    expected: ([a]: Values, k: number): number[] => carried(a + k, 1),
  },
  fullAddConstant: {
    widths: [1, 1],
    run: (on: SpaceArithmetic, [a, c]: Fields, k: number): void => on.addConstantAndCarry(a, k, c),
    expected: ([a, c]: Values, k: number): number[] => carried(a + k + c, 1),
  },
  addConstant: {
    widths: [16, 1],
    run: (on: SpaceArithmetic, [a, c]: Fields, k: number): void => on.addConstant(a, k, c),
    expected: ([a]: Values, k: number): number[] => carried(a + k, 16),
  },
  multiplyByConstant: {
    widths: [8, 16],
    run: (on: SpaceArithmetic, [a, p]: Fields, k: number): void => on.multiply(a, k, p),
    expected: ([a]: Values, k: number): number[] => [a, a * k],
  },
  equalsConstant: {
    widths: [32, 1],
    run: (on: SpaceArithmetic, [a, v]: Fields, k: number): void => on.equalsConstant(a, k, v),
    expected: ([a]: Values, k: number): number[] => [a, Number(a === k)],
  },
  lessThanConstant: {
    widths: [16, 1],
    run: (on: SpaceArithmetic, [a, v]: Fields, k: number): void => on.lessThanConstant(a, k, v),
    expected: ([a]: Values, k: number): number[] => [a, Number(a < k)],
  },
  and: {
    widths: [1, 1],
    run: (on: SpaceArithmetic, [a, b]: Fields): void => on.and(a, b),
    expected: ([a, b]: Values): number[] => [a, a & b],
  },
  halfAdd: {
    widths: [1, 1, 1],
    run: (on: SpaceArithmetic, [a, b, c]: Fields): void => on.halfAdd(a, b, c),
    expected: ([a, b]: Values): number[] => [a, ...carried(a + b, 1)],
  },
  fullAdd: {
    widths: [1, 1, 1],
    run: (on: SpaceArithmetic, [a, b, c]: Fields): void => on.add(a, b, c),
    expected: ([a, b, c]: Values): number[] => [a, ...carried(a + b + c, 1)],
  },
  add: {
    widths: [16, 16, 1],
    run: (on: SpaceArithmetic, [a, b, c]: Fields): void => on.add(a, b, c),
    expected: ([a, b, c]: Values): number[] => [a, ...carried(a + b + c, 16)],
  },
  multiply: {
    widths: [8, 8, 16],
    run: (on: SpaceArithmetic, [a, b, p]: Fields): void => on.multiply(a, b, p),
    expected: ([a, b]: Values): number[] => [a, b, a * b],
  },
  less: {
    widths: [16, 16, 1],
    run: (on: SpaceArithmetic, [a, b, v]: Fields): void => on.less(a, b, v),
    expected: ([a, b]: Values): number[] => [a, b, Number(a < b)],
  },
  equal: {
    widths: [16, 16, 1],
    run: (on: SpaceArithmetic, [a, b, v]: Fields): void => on.equal(a, b, v),
    expected: ([a, b]: Values): number[] => [a, b, Number(a === b)],
  },
} satisfies Record<string, Routine>;

/** An array of random words, of which three in four are tagged. */
export class TestArray {
  private readonly clock = new ArrayClock();
  private readonly array = new SpaceArray(this.clock);
  private readonly arithmetic = new SpaceArithmetic(this.array, TAG);
  private readonly random: Random;

  constructor(
    private readonly size: number,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.array.words.extendTo(size);
  }

  tryRoutine({ widths, run, expected }: Routine, constant: number = 0): Trial {
    const fields = sideBySide(...widths);
    const rows = this.fill(fields, constant);
    const cycles = this.clock.timeOf(() => run(this.arithmetic, fields, constant));
    const wrong = rows.filter(({ isTagged, values }, address) => {
      const right = isTagged ? expected(values, constant) : values;
      const { words } = this.array;
      return fields.some(
        (field, at) => words.field(address, field) !== right[at] % 2 ** field.bits,
      );
    });
    return { cycles, wrong: wrong.length };
  }

  /** The mask stays in its register from search to search, so loading it is not counted. */
  trySearch(key: number): Trial {
    const { array } = this;
    const [data, rest] = sideBySide(32, 2);
    const rows = this.fill([data], key);
    const word = wordOf(SPACE_BITS, [data, key], [TAG, 1]);
    array.wmr(maskOf(SPACE_BITS, data, rest, TAG));
    const cycles = this.clock.timeOf(() => array.smo("*", SET, word));
    let unread = rows.filter(({ isTagged, values }) => isTagged && values[0] === key).length;
    let wrong = 0;
    for (; array.rst("@"); unread--) if (getField(array.rfi("@", CLEAR), data) !== key) wrong++;
    return { cycles, wrong: wrong + Math.abs(unread) };
  }

  tryExtreme(isMaximum: boolean): Trial {
    const { arithmetic, clock } = this;
    const [field] = sideBySide(16);
    const rows = this.fill([field], 2 ** 15).filter(({ isTagged }) => isTagged);
    const right = (isMaximum ? Math.max : Math.min)(...rows.map(({ values }) => values[0]));
    const start = clock.time;
    const found = isMaximum ? arithmetic.maximum(field) : arithmetic.minimum(field);
    return { cycles: clock.time - start, wrong: Number(found !== right) };
  }

  /** Some values are the `common` one, or no test for equality would ever pass. */
  private fill(fields: Fields, common: number): { isTagged: boolean; values: number[] }[] {
    const { random } = this;
    return Array.from({ length: this.size }, (_, address) => {
      const isTagged = random.below(4) > 0;
      const values = fields.map(({ bits }) =>
        random.below(4) === 0 ? common % 2 ** bits : random.below(2 ** bits),
      );
      const contents = fields.map((field, at) => [field, values[at]] as const);
      this.array.words.write(address, wordOf(SPACE_BITS, [TAG, Number(isTagged)], ...contents));
      return { isTagged, values };
    });
  }
}
