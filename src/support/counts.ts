/** The numbers that "1-10,16" names, rising. Undefined unless all are from 1 to `most`. */
export function parseCounts(text: string, most: number): number[] | undefined {
  const counts = new Set<number>();
  for (const part of text.split(",")) {
    const [, first, last = first] = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(part) ?? [];
    if (!(Number(first) >= 1 && Number(first) <= Number(last) && Number(last) <= most))
      return undefined;
    for (let count = Number(first); count <= Number(last); count++) counts.add(count);
  }
  return [...counts].sort((a, b) => a - b);
}

export function countsAdvice(most: number): string {
  return `Give whole numbers from 1 to ${most}, or rising ranges of them, as in 1-10,16.`;
}
