// Finds the code page of bytes that are not UTF-8. Real files are mostly ASCII with a few names,
// which drown in a detector's statistics. So only the words beyond ASCII are judged: by chardet,
// which is strong on long text, and by each code page's model, which can judge a single name.

import { CODE_PAGES, type CodePage, isOrdinaryWestern, misprintsIn } from "./code-pages.js";
import { bufferOf, decodeAs, INVALID } from "./codecs.js";
import { chardet, isUtf8 } from "./libraries.js";
import { isSurelyUtf8 } from "./unicode.js";
import { decodeWestern, WESTERN } from "./western.js";

export interface Guess {
  encoding: string;
  /** Given if the guess is unsure: a word that may be misread, and the offset of its bytes. */
  doubtful?: { text: string; start: number };
}

interface Word {
  bytes: Buffer;
  start: number;
  isUnicode: boolean;
  /** Whether it is neither UTF-8 nor an ordinary word in Windows-1252. */
  isStrange: boolean;
}

interface Reading {
  encoding: string;
  isLatin: boolean;
  texts: string[];
  /** The surprise of each word. */
  bits: number[];
  total: number;
}

/** How many strange words are judged, and how many others. */
const SAMPLE_WORDS = 300;
const LONGEST_WORD = 400;
/** A guess is sure if every other reading is this much more surprising. */
const SURE_BITS = 15;
const SURE_BITS_PER_WORD = 1.5;
/** No text in its right encoding is more surprising than this. */
const MOST_BITS_PER_BYTE = 8.5;
const SLACK_BITS = 12;
/** Fewer words than this cannot rule out a Western reading that has no more misprints than its rival. */
const FEW_WORDS = 20;
const SPRINKLING = 0.05;
const UTF8_BITS_PER_BYTE = 3;

/** Second bytes of characters include letters, digits, \ and |, but none of these. */
const endsWord = (byte: number): boolean => byte < 0x30 || (byte > 0x39 && byte < 0x40);

function* wordsBeyondAscii(bytes: Buffer): Generator<[start: number, end: number]> {
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (start > 0 && at - start < LONGEST_WORD / 2 && !endsWord(bytes[start - 1])) start--;
    while (at < bytes.length && !endsWord(bytes[at])) at++;
    yield [start, at];
  }
}

/** Whether a word such as “I opens a quotation, rather than being a kanji. */
function opensQuotation(file: Buffer, start: number): boolean {
  const line = file.toString("latin1", start, start + LONGEST_WORD);
  return /^[\x84\x91\x93\xab][A-Za-z] [ -~]*[!-~][\x92-\x94\xbb](?![@-\xff])/.test(line);
}

/** Different words, from all of the file if need be: the only strange one may be the last. */
function sampleOf(file: Buffer): Word[] {
  const seen = new Set<string>();
  const words: Word[] = [];
  let strange = 0;
  for (const [start, end] of wordsBeyondAscii(file)) {
    const cut = Math.min(end, start + LONGEST_WORD);
    // Words that differ only in a serial number tell nothing new.
    const key = file.toString("latin1", start, cut).replace(/\d+/g, "0");
    if (seen.has(key) || (key.length === 2 && opensQuotation(file, start))) continue;
    if (seen.size < 100_000) seen.add(key);
    const bytes = file.subarray(start, cut);
    const isUnicode = isSurelyUtf8(file.subarray(start, end));
    const isStrange = !isUnicode && !isOrdinaryWestern(decodeWestern(bytes));
    if (isStrange || words.length - strange < SAMPLE_WORDS) {
      words.push({ bytes, start, isUnicode, isStrange });
    }
    if (isStrange && ++strange === SAMPLE_WORDS) break;
  }
  return words;
}

export function decodeGuessed(bytes: Uint8Array, encoding: string): string {
  return encoding === WESTERN ? decodeWestern(bytes) : decodeAs(bytes, encoding);
}

/** How many bits chardet's confidence in a code page is worth. The longer the sample, the more. */
function detectorCredit(words: readonly Word[]): (page: CodePage) => number {
  const sample = Buffer.concat(words.flatMap(({ bytes }) => [bytes, Buffer.of(0x20)]));
  const matches = chardet().analyse(sample);
  const weight = Math.max(0, sample.length - 16) / 250;
  return ({ detectedAs }: CodePage): number =>
    weight * (matches.find(({ name }) => detectedAs?.test(name))?.confidence ?? 0);
}

/** The likeliest first. */
function readingsOf(words: readonly Word[]): Reading[] {
  const creditFor = detectorCredit(words);
  const readings = CODE_PAGES.map((page): Reading => {
    const encoding = page.name;
    const texts = words.map(({ bytes }) => decodeGuessed(bytes, encoding));
    const bits = words.map(({ bytes, isUnicode }, at) =>
      isUnicode && encoding === WESTERN
        ? UTF8_BITS_PER_BYTE * bytes.length
        : page.surprise(texts[at], encoding),
    );
    const total = bits.reduce((sum, one) => sum + one, page.rarity - creditFor(page));
    return { encoding, isLatin: page.isLatin === true, texts, bits, total };
  });
  return readings.sort((a, b) => a.total - b.total);
}

/** The words that two readings differ in, the strange ones first. */
function differences(words: readonly Word[], one: Reading, other: Reading): Word[] {
  const differing = words.filter((_, at) => one.texts[at] !== other.texts[at]);
  return differing.sort((a, b) => Number(b.isStrange) - Number(a.isStrange));
}

/** The word to ask about, unless `best` is well ahead. Small errors of the Latin models add up, word by word. */
function contested(words: readonly Word[], best: Reading, rival: Reading): Word | undefined {
  const differing = differences(words, best, rival);
  const drift = best.isLatin && rival.isLatin ? SURE_BITS_PER_WORD * differing.length : 0;
  const isAhead = rival.total - best.total >= SURE_BITS + drift;
  return isAhead ? undefined : differing[0];
}

/** A strange word that another code page makes far better sense of, or one of many that it makes better sense of. */
function betterElsewhere(
  words: readonly Word[],
  western: Reading,
  rivals: Reading[],
): Word | undefined {
  const betterIn = (readings: Reading[], margin: number): Word[] =>
    words.filter(
      ({ isStrange }, at) =>
        isStrange && readings.some(({ bits }) => bits[at] + margin < western.bits[at]),
    );
  const valid = rivals.filter(({ texts }) => !texts.some((text) => text.includes(INVALID)));
  const better = betterIn(valid, 0);
  const areMany = better.length >= SPRINKLING * words.length;
  return betterIn(rivals, SURE_BITS)[0] ?? (areMany ? better[0] : undefined);
}

function guessAmongCodePages(words: readonly Word[]): { encoding: string; doubted?: Word } {
  const readings = readingsOf(words);
  const [first] = readings;
  const western = readings.find(({ encoding }) => encoding === WESTERN) as Reading;
  // Western text that is merely unusual is not given up for a reading that is only a little better.
  const isPossible = western.texts.every(
    (text, at) => misprintsIn(text) <= (first.isLatin ? misprintsIn(first.texts[at]) : 0),
  );
  const best = isPossible && contested(words, first, western) ? western : first;
  const rivals = readings.filter(({ encoding }) => encoding !== best.encoding);
  const doubted =
    rivals.map((rival) => contested(words, best, rival)).find(Boolean) ??
    (best === western ? betterElsewhere(words, western, rivals) : undefined) ??
    (isPossible && words.length < FEW_WORDS ? differences(words, best, western)[0] : undefined) ??
    words.find(({ bytes }, at) => best.bits[at] > MOST_BITS_PER_BYTE * bytes.length + SLACK_BITS);
  return { encoding: best.encoding, doubted };
}

/** In a file that is mostly UTF-8, a stray byte is passed over, but not a word in another script. */
function guessAmongUtf8(words: readonly Word[]): { encoding: string; doubted?: Word } {
  const isForeign = ({ bytes, isStrange }: Word): boolean =>
    isStrange && !isUtf8(bytes) && bytes.filter((byte) => byte >= 0x80).length > 1;
  return { encoding: WESTERN, doubted: words.find(isForeign) };
}

export function guessEncoding(bytes: Uint8Array): Guess {
  const words = sampleOf(bufferOf(bytes));
  if (!words.some(({ isStrange }) => isStrange)) return { encoding: WESTERN };
  const others = words.filter((word) => !isUtf8(word.bytes));
  const isMostlyUtf8 = words.filter((word) => word.isUnicode).length >= others.length;
  const { encoding, doubted } = isMostlyUtf8 ? guessAmongUtf8(words) : guessAmongCodePages(words);
  if (!doubted) return { encoding };
  const text = decodeGuessed(doubted.bytes, encoding);
  return { encoding, doubtful: { text, start: doubted.start } };
}
