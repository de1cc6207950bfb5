// The code pages that are guessed at, each with a rough model of its text. A model gives the
// surprise of a word in bits, so that the readings of the same bytes can be compared.
// All the numbers are assumed: log2 of how many characters are about as common.
import { encodeAs, INVALID } from "./codecs.js";
import {
  BALTIC_ALPHABETS,
  CENTRAL_ALPHABETS,
  latinHabits,
  TURKISH_ALPHABET,
  WESTERN_ALPHABETS,
} from "./latin.js";
import { WESTERN } from "./western.js";

type Model = (word: string, encoding: string) => number;

export interface CodePage {
  name: string;
  /** What chardet calls it. */
  detectedAs?: RegExp;
  /** The surprise, in bits, of meeting a file in it at all. */
  rarity: number;
  surprise: Model;
  isLatin?: boolean;
}

const LETTER_BITS = 5;
/** For what is unusual in a language, and for what is next to impossible. */
const UNUSUAL_BITS = 5;
const MISPRINT_BITS = 14;
const RARE_BITS = 21;
const INVALID_BITS = 40;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function bitsOfCharacters(word: string, bitsOf: (character: string) => number): number {
  let bits = 0;
  for (const character of word) {
    if (character < "\x80") bits += LETTER_BITS;
    else bits += character === INVALID ? INVALID_BITS : bitsOf(character);
  }
  return bits;
}

/** Capitals after small letters, other than in ASCII's camelCase. */
function caseSlips(word: string): number {
  return count(word, /(?![a-z][A-Z]|[ßµ])\p{Ll}\p{Lu}|(?![A-Z]{2})\p{Lu}{2}(?![ßµ])\p{Ll}/gu);
}

/** How often a word does what no language in Latin letters does. */
export function misprintsIn(word: string): number {
  const unquoted = word
    .replace(/^\|(.+)\|$/, "$1")
    .replace(/[“”‘„«]([ -~]+)[”’“»](?![@-~\u0080-\uffff])/g, "$1");
  return count(unquoted, latinHabits().misprints) + caseSlips(unquoted);
}

/** The surprise of a word beyond that of its length: 0 for an ordinary one. */
function latinOddness(word: string, alphabets: readonly string[]): number {
  let bits = MISPRINT_BITS * misprintsIn(word);
  for (const part of word.match(/[A-Za-zÀ-ÖØ-öø-ž]+/g) ?? []) {
    const small = part.replaceAll("İ", "ı").toLowerCase();
    const accented = [...small].filter((letter) => letter > "z");
    const strangers = alphabets.map((own) => accented.filter((one) => !own.includes(one)).length);
    bits += 2 * UNUSUAL_BITS * Math.min(...strangers);
    if (alphabets === WESTERN_ALPHABETS) {
      bits += UNUSUAL_BITS * count(small, latinHabits().unusualInTheWest);
    }
  }
  return bits;
}

export function isOrdinaryWestern(word: string): boolean {
  return latinOddness(word, WESTERN_ALPHABETS) === 0;
}

/** A page whose words are each in one of the alphabets. chardet tells these apart by their ASCII, so they share its vote. */
function latin(name: string, rarity: number, alphabets: readonly string[]): CodePage {
  const surprise = (word: string): number =>
    bitsOfCharacters(word, () => LETTER_BITS) + latinOddness(word, alphabets);
  return { name, detectedAs: /125[0247]|8859-[129]$/, rarity, surprise, isLatin: true };
}

/** `letters` are those of another script than Latin, the commonest first. */
function alphabet(letters: string): Model {
  const bitsOf = (character: string): number => {
    const small = character.toLowerCase();
    const rank = letters.indexOf(small);
    if (rank < 0) return "«»“”„–—…№€\xa0،؛؟׳״־".includes(character) ? 9 : RARE_BITS;
    return 3.4 + (4.2 * rank) / letters.length + (small === character ? 0 : 1);
  };
  return (word: string): number => {
    const besideLatin = count(word, /[A-Za-z](?![A-Za-z])\p{L}|(?![A-Za-z])\p{L}(?=[A-Za-z])/gu);
    const misplaced = count(word, /(?<!\p{L})[ьъы]|[ςךםןףץ](?=\p{L})|\p{Ll}[σכמנצ](?!\p{L})/gu);
    const slips = besideLatin + misplaced + caseSlips(word);
    return bitsOfCharacters(word, bitsOf) + MISPRINT_BITS * slips;
  };
}

/** The first and last code of a part of a code table, and the bits of each character in it. */
type Block = [first: number, last: number, bits: number];

/** The standards list the common characters in blocks of their own, whose second bytes begin at `lowestTrail`. */
function doubleByte(lowestTrail: number, blocks: Block[]): Model {
  const known = new Map<string, number>();
  return (word: string, encoding: string): number => {
    const bitsOf = (character: string): number => {
      if (!known.has(character)) {
        const code = encodeAs(character, encoding).reduce((sum, byte) => sum * 256 + byte, 0);
        const block = blocks.find(([first, last]) => code >= first && code <= last);
        known.set(character, block && code % 256 >= lowestTrail ? block[2] : RARE_BITS);
      }
      return known.get(character) as number;
    };
    const besideLatin = count(word, /[A-Za-z](?=[^\0-\x7f])|[^\0-\x7f](?=[a-z])/g);
    // Half-width kana take one byte each, so much else passes for them, but spelt wrongly.
    const misspelt = count(
      word,
      /(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｦ-ﾟ])[ｧ-ｰﾝ]|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬ-ｮ]|[ｦ-ﾟ][一-鿿]|[一-鿿][ｦ-ﾟ]/g,
    );
    return bitsOfCharacters(word, bitsOf) + UNUSUAL_BITS * besideLatin + 10 * misspelt;
  };
}

const SHIFT_JIS = doubleByte(0x40, [
  [0xa1, 0xa6, 11], // half-width punctuation
  [0xa7, 0xdf, 6.3], // half-width kana
  [0x8140, 0x815b, 8], // punctuation
  [0x815c, 0x81fc, 12], // signs
  [0x824f, 0x829a, 10], // full-width digits and letters
  [0x829f, 0x8396, 7], // kana
  [0x8740, 0x879c, 14], // circled numbers and units
  [0x889f, 0x9872, 11.5], // level 1 kanji
  [0x989f, 0xeaa4, 17], // level 2
  [0xfa40, 0xfc4b, 17], // variants that names are written with
]);
const EUC_JP = doubleByte(0xa1, [
  [0x8ea1, 0x8edf, 9],
  [0xa1a1, 0xa1bc, 8],
  [0xa1bd, 0xa2fe, 12],
  [0xa3b0, 0xa3fa, 10],
  [0xa4a1, 0xa5f6, 7],
  [0xb0a1, 0xcfd3, 11.5],
  [0xd0a1, 0xf4a6, 17],
]);
const GBK = doubleByte(0xa1, [
  [0xa1a1, 0xa1bf, 9], // punctuation
  [0xa3a1, 0xa3fe, 10], // full-width ASCII
  [0xb0a1, 0xd7f9, 11.7], // level 1 hanzi
  [0xd8a1, 0xf7fe, 17], // level 2
]);
const BIG5 = doubleByte(0x40, [
  [0xa140, 0xa17e, 9], // punctuation
  [0xa440, 0xc67e, 12.2], // common hanzi
  [0xc940, 0xf9d5, 19], // less common
]);
const KOREAN = doubleByte(0xa1, [
  [0xa1a1, 0xa1bf, 11], // punctuation
  [0xaaa1, 0xabf6, 11], // kana
  [0xb0a1, 0xc8fe, 11.2], // hangul
  [0xcaa1, 0xfdfe, 18], // hanja
]);

const CYRILLIC = alphabet("оаеинтрсвлкмдпуяыізбгьчйхжшюцфщэїєёъґўј");
const GREEK = alphabet("αοιετνρσκπμλυηςάίόέγδήωχθύφβώξζψϊϋΐ");
const HEBREW = alphabet("יוהלארתמבנשעקדםחספכגטצןזךףץ");
const ARABIC = alphabet("اليمونرتبةدعسفكهقحجأصشطخزإغضىذثئءظآؤپچژگک");
const THAI = alphabet("านรอกเ่ง้มัยลวดีิทสตะปบคหแไพขจใชุื์็ูโำผึถซศณธฟษภญฐฝฉฮฤฏฎฑฒฬฆฌๆ๊๋");

export const CODE_PAGES: readonly CodePage[] = [
  latin(WESTERN, 0, WESTERN_ALPHABETS),
  { name: "shift_jis", detectedAs: /Shift_JIS/, rarity: 2, surprise: SHIFT_JIS },
  { name: "euc-jp", detectedAs: /EUC-JP/, rarity: 3, surprise: EUC_JP },
  { name: "gbk", detectedAs: /GB18030/, rarity: 6, surprise: GBK },
  { name: "big5", detectedAs: /Big5/, rarity: 7, surprise: BIG5 },
  { name: "cp949", detectedAs: /EUC-KR/, rarity: 6, surprise: KOREAN },
  { name: "cp1251", detectedAs: /1251/, rarity: 7, surprise: CYRILLIC },
  { name: "koi8-r", detectedAs: /KOI8/, rarity: 10, surprise: CYRILLIC },
  { name: "koi8-u", detectedAs: /KOI8/, rarity: 13, surprise: CYRILLIC },
  { name: "cp866", rarity: 14, surprise: CYRILLIC },
  { name: "iso-8859-5", detectedAs: /8859-5/, rarity: 16, surprise: CYRILLIC },
  { name: "cp1253", detectedAs: /1253|8859-7/, rarity: 9, surprise: GREEK },
  { name: "iso-8859-7", detectedAs: /1253|8859-7/, rarity: 11, surprise: GREEK },
  { name: "cp1255", detectedAs: /1255|8859-8/, rarity: 11, surprise: HEBREW },
  { name: "cp1256", detectedAs: /1256/, rarity: 11, surprise: ARABIC },
  { name: "cp874", detectedAs: /874/, rarity: 12, surprise: THAI },
  // A Western list mixes languages, but a file in one of these pages is taken to be in one.
  ...CENTRAL_ALPHABETS.map((letters) => latin("cp1250", 8, [letters])),
  ...CENTRAL_ALPHABETS.map((letters) => latin("iso-8859-2", 11, [letters])),
  ...BALTIC_ALPHABETS.map((letters) => latin("cp1257", 12, [letters])),
  latin("cp1254", 8, [TURKISH_ALPHABET]),
  latin("macintosh", 16, WESTERN_ALPHABETS),
  latin("cp850", 16, WESTERN_ALPHABETS),
];
