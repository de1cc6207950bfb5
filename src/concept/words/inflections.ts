import { type Dictionary, entryOf, type PartOfSpeech } from "./dictionary.js";

type Stem = [part: PartOfSpeech, word: string];

/** Regular endings, each with what replaces it. */
const ENDINGS: readonly (readonly [PartOfSpeech, RegExp, string])[] = [
  ["noun", /(?<=.[^s])s$/, ""],
  ["noun", /(?<=[sxzo]|[cs]h)es$/, ""],
  ["noun", /ies$/, "y"],
  ["noun", /men$/, "man"],
  ["noun", /(?<=.)people$/, "person"],
  ["noun", /'s$/, ""],
  ["verb", /(?<=.[^s])s$/, ""],
  ["verb", /(?<=[sxzo]|[cs]h)es$/, ""],
  ["verb", /ie[sd]$/, "y"],
  ["verb", /(?<=.)(ed|ing)$/, "e"],
  // After one short vowel a consonant would be doubled: "hoping" is not from "hop".
  ["verb", /(?<=..)(?<!^[^aeiou]*[aeiou][^aeiouwxy])(ed|ing)$/, ""],
  ["verb", /(.)\1(ed|ing)$/, "$1"],
  ["adjective", /(?<=..)(er|est)$/, "e"],
  ["adjective", /(?<=...)(er|est)$/, ""],
  ["adjective", /i(er|est|ly)$/, "y"],
  ["adjective", /(.)\1(er|est)$/, "$1"],
  // An adverb counts as its adjective.
  ["adjective", /(?<=...)ly$/, ""],
  ["adjective", /(?<=[^aeio])ly$/, "le"],
  ["adjective", /ically$/, "ic"],
  ["adjective", /lly$/, "ll"],
  ["adjective", /uly$/, "ue"],
];

function stemsOfOne(dictionary: Dictionary, word: string): Stem[] {
  const irregular = entryOf(dictionary, word)[2] ?? [];
  // The lists also name words that only look inflected, as forms of themselves.
  const regular = ENDINGS.filter(
    ([part, ending]) =>
      ending.test(word) && !irregular.some((stem) => stem[0] === part && stem[1] === word),
  ).map(([part, ending, replacement]): Stem => [part, word.replace(ending, replacement)]);
  return [...irregular, ...regular].filter(([, stem]) => stem !== word);
}

/** What a `plainSpelling` may be a form of. Of a compound, the first or the last word may change. */
export function stemsOf(dictionary: Dictionary, spelling: string): Stem[] {
  const words = spelling.split(" ");
  const whole = stemsOfOne(dictionary, spelling);
  if (words.length === 1) return whole;
  const changed = (at: number): Stem[] =>
    stemsOfOne(dictionary, words[at]).map(([part, stem]) => [part, words.with(at, stem).join(" ")]);
  return [...whole, ...changed(words.length - 1), ...changed(0)];
}
