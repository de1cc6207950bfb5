export type PendingEvent = { time: number; left: number; seed: number };

/** Checks lines of one time each. No event affects another, so each is followed on its own. */
export function checkEndings(events: PendingEvent[], lines: string[][]): string | undefined {
  const endings = events.map(({ time, left, seed }) => {
    for (; left > 0; left--, seed = (seed * 75) % 65_537)
      time += events.length * (1 + (seed % 1000));
    return time;
  });
  endings.sort((a, b) => a - b);
  const given = lines.filter((line) => line.length === 1 && /^\d+$/.test(line[0])).map(Number);
  if (given.length !== endings.length) return `${given.length} of the ${endings.length} events end`;
  const at = endings.findIndex((time, index) => time !== given[index]);
  return at < 0 ? undefined : `ending ${at + 1} is at ${endings[at]}, not ${given[at]}`;
}
