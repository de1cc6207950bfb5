import { expect, test } from "vitest";
import { Tags } from "../../../src/machines/associative/tags.js";
import { WordArray } from "../../../src/machines/associative/word-array.js";
import { getField, maskOf, wordOf } from "../../../src/machines/associative/words.js";
import { Random } from "../../../src/support/random.js";

const BITS = 70;
const FIELDS = [
  { low: 0, bits: 3 },
  { low: 30, bits: 4 },
  { low: 38, bits: 32 },
];
const asBigInt = (word) => word.reduceRight((all, limb) => (all << 32n) | BigInt(limb >>> 0), 0n);

test("a field may lie across two limbs", () => {
  const word = wordOf(BITS, [FIELDS[1], 0b1011], [FIELDS[2], 0xfedc_ba98]);
  expect(asBigInt(word)).toBe((0b1011n << 30n) | (0xfedc_ba98n << 38n));
  expect(FIELDS.map((field) => getField(word, field))).toEqual([0, 0b1011, 0xfedc_ba98]);
});

test("a search finds what a comparison with every word finds, with an index and without", () => {
  const random = new Random(1);
  const masks = [[0], [1, 2], [0, 1, 2], [2], []].map((chosen) =>
    maskOf(BITS, ...chosen.map((at) => FIELDS[at])),
  );
  const anyMask = () => masks[random.below(masks.length)];
  const anyWord = () => wordOf(BITS, ...FIELDS.map((field) => [field, -random.below(3)]));
  const array = new WordArray(BITS, masks.slice(0, 3));
  const plain = [];
  const hits = new Tags();
  for (let step = 0; step < 1200; step++) {
    if (step % 4 === 0) array.extendTo(plain.push(0n));
    const [address, word, columns] = [random.below(plain.length), anyWord(), anyMask()];
    array.write(address, word, columns);
    plain[address] = (plain[address] & ~asBigInt(columns)) | (asBigInt(word) & asBigInt(columns));
    const [key, mask] = [anyWord(), anyMask()];
    array.search(key, mask, hits);
    const [wanted, seen] = [key, mask].map(asBigInt);
    const expected = plain.flatMap((held, at) => (((held ^ wanted) & seen) === 0n ? at : []));
    expect(hits.addresses().join()).toBe(expected.join());
  }
});

test("tags are a set that is read in order", () => {
  const random = new Random(2);
  const tags = new Tags();
  const plain = new Set();
  for (let step = 1; step <= 1500; step++) {
    const address = random.below(2) ? random.below(70) : 1024 * random.below(40) - 1 + 1024;
    const isSet = random.below(2) === 0;
    tags[isSet ? "set" : "clear"](address);
    plain[isSet ? "add" : "delete"](address);
    if (step % 200 === 0) {
      tags.clearAll();
      plain.clear();
    }
    expect(tags.addresses().join()).toBe([...plain].sort((a, b) => a - b).join());
    expect(tags.count).toBe(plain.size);
  }
});
