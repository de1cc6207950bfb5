// What words in the Latin alphabet look like. A wrong code page breaks these habits.

/** The letters beyond ASCII of each language, or of a few that are alike. */
export const WESTERN_ALPHABETS: readonly string[] = [
  "àâæçéèêëîïôœùûüÿ", // French
  "äöüßéèëï", // German, Dutch
  "áéíóúñüàèòçï", // Spanish, Catalan
  "áàâãçéêíóôõúü", // Portuguese
  "àèéìíòóùú", // Italian, Gaelic
  "æøåéèóòôü", // Danish, Norwegian
  "åäöéüõšž", // Swedish, Finnish, Estonian
  "áðéíóúýþæö", // Icelandic
  "šžáéíóúý", // Slavic names, as far as Windows-1252 can spell them
];
export const CENTRAL_ALPHABETS: readonly string[] = [
  "áčďéěíňóřšťúůýž", // Czech
  "áäčďéíľňóôšťúýž", // Slovak
  "ąćęłńóśźż", // Polish
  "áéíóöőúüű", // Hungarian
  "čćđšž", // Croatian, Slovene
  "ăâîşţ", // Romanian
];
export const TURKISH_ALPHABET: string = "çğıöşüâî";
export const BALTIC_ALPHABETS: readonly string[] = ["ąčęėįšųūž", "āčēģīķļņšūž"];

const LETTER = "[A-Za-zÀ-ÖØ-öø-ž]";
const ACCENTED = "[À-ÖØ-öø-ž]";
/** Beyond ASCII, and no letter. */
const SIGN = "[^\\0-\\x7fÀ-ÖØ-öø-ž]";

/** What no language written in Latin letters does. */
const MISPRINTS = [
  "[\\x80-\\x9fƒˆ˜¤¦¨¯¸ˇ˘˙˛˝\\u2500-\\u25ff]",
  // Signs that do not begin a word, and those that do not stand inside or end one.
  `(?![“”‘„‚«»‹¿¡’´–—…•·\\xa0\\xad×µ°])${SIGN}${LETTER}`,
  `°(?![CFKNSEWO](?!${LETTER}))${LETTER}|µ(?![mglLsSFAVWHM])${LETTER}`,
  `(?<=${LETTER})[“„‚«»‹¿¡•](?=${LETTER})`,
  `${LETTER}(?![”’“‘»«›´–—…·\\xa0\\xad®™©°²³ºª€×†])${SIGN}`,
  `(?<=${LETTER}{2})(?<!\\b[cdkm]m|\\bft|\\bin)³|(?<=${LETTER}{2})[ºª]`,
  `(?![\\xa0“‘„«…])${SIGN}(?![\\xa0”’»“])${SIGN}|${SIGN}{4}`,
  // Polish ż, where Spanish would go on with a capital.
  "¿[a-z]",
  // Nothing but pairs that each begin with a byte from 0x80 to 0xc6, as two-byte characters do.
  "^(?!°[CFKNSEWO]$|µ[mglLsFAVW]$|[ÄÅ]r$|«\\xa0)(?=(?:[^\\0-\\x7f\\xa0€Ç-ÿ]\\D)+$)",
  `(?<!${LETTER}|\\d)[“”‘„‚«»¿¡’´–—…•·\\xad×À-ž][@-~](?![A-Za-z])(?<![À-ÿ][a-z|]|É[A-Z])`,
  `${SIGN}[@\\[\\\\^\`{~]`,
  `(?!éée)${ACCENTED}{3}(?<!ÉÉE)`,
  `(?<![A-Za-z]|${ACCENTED})(?:${ACCENTED}{2}|${ACCENTED}(?!\\xa0|[”’»])${SIGN}|(?![\\xa0“‘«’])${SIGN}${ACCENTED})(?!${LETTER})`,
];

/** Where Western languages seldom put a letter, while the one at its code elsewhere is common. */
const UNUSUAL_IN_THE_WEST = [
  "(?<![áéíóúæ].*)[ðþý](?!.*[áéíóúæ])", // Turkish ğ ş ı
  "ì.|(?<![sl]|[er]d)ì", // Czech ě
  "ù.|(?<![oi]|[nr]t|e[rs])ù", // ů
  "[aeáíù]ò$|ò[aáoeu]", // ň
  "ø(?!e(?:n|r|rne)$)[aeiouáéíù]|[aeiouáéíù]ø(?!e(?:n|r|rne)$)|[bcfhkptvzšž]ø$", // ř
  "^è(?!re|ve).|è(?!ne|nc|ni[ac]|ix)[aeiouáéíjkn]|[aeáí]è|(?<!^|[fht]|io|qu)è$", // č
  "(?<![aeoué])ï|ï[aoá]", // ď
  "(?<![aeiouáéíóú])ñ|ñ(?![aeiouáéíóú])", // Polish ń
  "ê(?![tmnvlcs]|$)|(?<![cdlmvubs])ê$|iê(?!n)|ê(?:t[aoyn]|trz|[cs][aiouyzk])", // ę
  "œ(?![uidns])|[aeiouyó]œ|^ÿ|ÿ(?!$|e|s)", // ś ź
  "[aeiouyœê]æ|æ$|^æ[uow]", // ć
  "õ(?!e)", // Hungarian ő
  "û(?![tlrnc])|(?<![aeobcfhmrsl])û", // ű
  "ã(?![oe]|s?$)|(?<![mhlç]|gr)ã$", // Romanian ă
  "(?<![aeiou]|nt)ë", // Lithuanian ė
];

export interface LatinHabits {
  misprints: RegExp;
  /** For a word in lower case. */
  unusualInTheWest: RegExp;
}

let habits: LatinHabits | undefined;

/** Compiled on first use, which most runs never come to. */
export function latinHabits(): LatinHabits {
  habits ??= {
    misprints: new RegExp(MISPRINTS.join("|"), "g"),
    unusualInTheWest: new RegExp(UNUSUAL_IN_THE_WEST.join("|"), "g"),
  };
  return habits;
}
