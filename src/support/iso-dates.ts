const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/**
 * The milliseconds since 1970 of a day or a time in ISO 8601, such as 2026-03-01T09:30Z. Without a
 * zone it is in UTC, so that it is the same on every computer.
 */
export function isoTime(text: string): number | undefined {
  const found = ISO_DATE.exec(text);
  if (!found) return undefined;
  const [, year, month, day, time = "00:00", zone = "Z"] = found;
  const date = `${year}-${month}-${day}`;
  // Date takes 30 February for a day in March.
  if (new Date(`${date}T00:00Z`).getUTCDate() !== Number(day)) return undefined;
  const offset =
    zone.length === 1 ? "Z" : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
  const milliseconds = Date.parse(`${date}T${time}${offset}`);
  return Number.isNaN(milliseconds) ? undefined : milliseconds;
}
