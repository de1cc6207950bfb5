// Words of any width, and the fields that software cuts them into.

/** Bit 0 is the lowest bit of the first limb. */
export type Word = Int32Array;

/** Up to 32 adjacent bits. */
export interface Field {
  readonly low: number;
  readonly bits: number;
}

export const blankWord = (bits: number): Word => new Int32Array(Math.ceil(bits / 32));

/** How many bits tell so many things apart. */
export const bitsFor = (count: number): number => 32 - Math.clz32(Math.max(1, count - 1));

export const onesOf = ({ bits }: Field): number => -1 >>> (32 - bits);

export const bitOf = ({ low }: Field, place: number): Field => ({ low: low + place, bits: 1 });

/** Fields of these widths, side by side from bit 0 up. */
export function sideBySide(...widths: number[]): Field[] {
  let low = 0;
  return widths.map((bits) => {
    low += bits;
    return { low: low - bits, bits };
  });
}

/** Of the word that begins at limb `start`. */
export function getField(limbs: Int32Array, field: Field, start: number = 0): number {
  const at = start + (field.low >> 5);
  const shift = field.low & 31;
  const rest = shift + field.bits > 32 ? limbs[at + 1] << (32 - shift) : 0;
  return (((limbs[at] >>> shift) | rest) & onesOf(field)) >>> 0;
}

/** Takes as many of the value's low bits as the field has. */
export function setField(word: Word, field: Field, value: number): Word {
  const at = field.low >> 5;
  const shift = field.low & 31;
  const ones = onesOf(field);
  word[at] = (word[at] & ~(ones << shift)) | ((value & ones) << shift);
  if (shift + field.bits > 32) {
    word[at + 1] = (word[at + 1] & ~(ones >>> (32 - shift))) | ((value & ones) >>> (32 - shift));
  }
  return word;
}

export function wordOf(bits: number, ...values: (readonly [Field, number])[]): Word {
  const word = blankWord(bits);
  for (const [field, value] of values) setField(word, field, value);
  return word;
}

/** Ones in these fields, and zeros elsewhere. */
export function maskOf(bits: number, ...fields: Field[]): Word {
  return wordOf(bits, ...fields.map((field) => [field, -1] as const));
}
