// Units of time, as they are written in headings and in cells.

const UNITS: [names: RegExp, seconds: number][] = [
  [/^(s|secs?|seconds?|sek|sekunden|secondes|segundos|秒)$/, 1],
  [/^(ms|msecs?|millis|milliseconds?|ミリ秒|毫秒)$/, 1e-3],
  [/^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/, 1e-6],
  [/^(ns|nsecs?|nanos|nanoseconds?)$/, 1e-9],
  [/^(mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
];

/** The seconds in one of the unit that `word` names, if it names one. */
export function unitNamed(word: string): number | undefined {
  return UNITS.find(([names]) => names.test(word.toLowerCase()))?.[1];
}

/** "12.5 ms" as its number's text and its unit in seconds. Other text stays whole. */
export function splitUnit(cell: string): { text: string; unit?: number } {
  const [, text, word] = /^(.*\d)\s*(\p{L}+)$/u.exec(cell) ?? [];
  const unit = word === undefined ? undefined : unitNamed(word);
  return unit === undefined ? { text: cell } : { text, unit };
}

/** The seconds in "1m2.5s", "1:02.5" or "0:01:02.5", as the time command and schedulers write. */
export function clockSeconds(cell: string): number | undefined {
  const parts =
    /^(?:(\d+)h ?)?(\d+)m ?(\d+(?:[.,]\d+)?)s$/.exec(cell) ??
    /^(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)$/.exec(cell);
  if (!parts) return undefined;
  const [, hours = "0", minutes, seconds] = parts;
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(",", "."));
}
