// Arithmetic on all words at once, a bit at a time, out of searches and writes. The paper gives only
// counts of cycles, so these routines are ours. Each leaves alone the words whose tag is 0.
import { bitOf, type Field, maskOf, setField, type Word, wordOf } from "../words.js";
import { CLEAR, SET, SPACE_BITS, type SpaceArray } from "./instructions.js";

/** Rows of a truth table, each as the bits that are found and those that replace them. */
type Rewrites = readonly (readonly [found: string, written: string])[];

// In each table no row finds what an earlier one has written.
/** The bits are an addend, a sum and a carry. */
const ADD_FIELD: Rewrites = [
  ["001", "010"],
  ["011", "001"],
  ["110", "101"],
  ["100", "110"],
];
/** By the constant's bit. The bits are a sum and a carry. */
const ADD_CONSTANT: readonly Rewrites[] = [
  [
    ["01", "10"],
    ["11", "01"],
  ],
  [
    ["10", "01"],
    ["00", "10"],
  ],
];
/** Where no carry comes in. */
const HALF_ADD: Rewrites = ADD_FIELD.slice(2);
/** The bits are one of each side, and the verdict so far. */
const LESS: Rewrites = [
  ["010", "011"],
  ["101", "100"],
];
const EQUAL: Rewrites = [
  ["011", "010"],
  ["101", "100"],
];

const above = ({ low, bits }: Field, place: number): Field => ({
  low: low + place,
  bits: bits - place,
});

export class SpaceArithmetic {
  constructor(
    private readonly array: SpaceArray,
    /** One bit. */
    private readonly tag: Field,
  ) {}

  /** Sets one bit: AND with 0, or OR with 1. Only the words that have the other value need it. */
  setBit(bit: Field, value: number): void {
    this.rewrite([bit], [[`${1 - value}`, `${value}`]]);
  }

  clear(field: Field): void {
    const { array, tag } = this;
    array.wmr(maskOf(SPACE_BITS, tag));
    array.wwr(maskOf(SPACE_BITS, field));
    array.smo("*", SET, this.tagged());
    array.wal("@", CLEAR, this.tagged());
  }

  /** Clears the second bit where the first is 0. */
  and(source: Field, target: Field): void {
    this.rewrite([source, target], [["01", "00"]]);
  }

  /** The sum is also the exclusive or. */
  halfAdd(addend: Field, sum: Field, carry: Field): void {
    this.setBit(carry, 0);
    this.rewrite([addend, sum, carry], HALF_ADD);
  }

  halfAddConstant(sum: Field, bit: number, carry: Field): void {
    this.setBit(carry, 0);
    if (bit === 1) this.addConstantAndCarry(sum, bit, carry);
  }

  /** With the carry that is there. */
  add(addend: Field, sum: Field, carry: Field, onlyIf: readonly Field[] = []): void {
    for (let place = 0; place < sum.bits; place++) {
      this.rewrite([bitOf(addend, place), bitOf(sum, place), carry], ADD_FIELD, onlyIf);
    }
  }

  addConstantAndCarry(sum: Field, constant: number, carry: Field): void {
    for (let place = 0; place < sum.bits; place++) {
      this.rewrite([bitOf(sum, place), carry], ADD_CONSTANT[(constant >> place) & 1]);
    }
  }

  addConstant(sum: Field, constant: number, carry: Field): void {
    this.setBit(carry, 0);
    this.addConstantAndCarry(sum, constant, carry);
  }

  /** Shifts and adds, by a field or by a constant. Each row's carry is the product's next bit. */
  multiply(factor: Field, by: Field | number, product: Field): void {
    this.clear(product);
    for (let place = 0; place < product.bits - factor.bits; place++) {
      const row = { low: product.low + place, bits: factor.bits };
      const carry = bitOf(row, row.bits);
      if (typeof by !== "number") this.add(factor, row, carry, [bitOf(by, place)]);
      else if ((by >> place) & 1) this.add(factor, row, carry);
    }
  }

  less(left: Field, right: Field, verdict: Field): void {
    this.compare(left, right, verdict, 0, LESS);
  }

  equal(left: Field, right: Field, verdict: Field): void {
    this.compare(left, right, verdict, 1, EQUAL);
  }

  equalsConstant(field: Field, constant: number, verdict: Field): void {
    this.setBit(verdict, 0);
    this.find(field, constant);
    this.array.wal("@", CLEAR, this.tagged([verdict, 1]));
  }

  /** A word is less if it has a 0 for one of the constant's ones, and the same bits above it. */
  lessThanConstant(field: Field, constant: number, verdict: Field): void {
    this.setBit(verdict, 0);
    for (let place = 0; place < field.bits; place++) {
      if (((constant >> place) & 1) === 0) continue;
      this.find(above(field, place), (constant >> place) - 1);
      this.array.wal("@", CLEAR, this.tagged([verdict, 1]));
    }
  }

  maximum(field: Field): number {
    return this.extreme(field, 1);
  }

  minimum(field: Field): number {
    return this.extreme(field, 0);
  }

  /** Flags the words whose field has this value. */
  find(field: Field, value: number): void {
    this.array.wmr(maskOf(SPACE_BITS, this.tag, field));
    this.array.smo("*", SET, this.tagged([field, value]));
  }

  /** From the top bit down, asks whether any word has the bits so far and then the wanted one. */
  private extreme(field: Field, wanted: number): number {
    let prefix = 0;
    for (let place = field.bits - 1; place >= 0; place--) {
      this.find(above(field, place), 2 * prefix + wanted);
      prefix = 2 * prefix + (this.array.rst("@") ? wanted : 1 - wanted);
    }
    return prefix;
  }

  private compare(left: Field, right: Field, verdict: Field, first: number, table: Rewrites): void {
    this.setBit(verdict, first);
    for (let place = 0; place < left.bits; place++) {
      this.rewrite([bitOf(left, place), bitOf(right, place), verdict], table);
    }
  }

  private rewrite(bits: readonly Field[], table: Rewrites, onlyIf: readonly Field[] = []): void {
    const { array } = this;
    const row = (digits: string): Word => {
      const word = maskOf(SPACE_BITS, this.tag, ...onlyIf);
      for (const [at, bit] of bits.entries()) setField(word, bit, Number(digits[at]));
      return word;
    };
    array.wbr(maskOf(SPACE_BITS, this.tag, ...onlyIf, ...bits));
    for (const [found, written] of table) {
      array.smo("*", SET, row(found));
      array.wal("@", CLEAR, row(written));
    }
  }

  private tagged(...values: (readonly [Field, number])[]): Word {
    return wordOf(SPACE_BITS, [this.tag, 1], ...values);
  }
}
