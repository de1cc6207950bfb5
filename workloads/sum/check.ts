/** Checks the line "SUM COUNT". */
export function checkSum(values: number[], lines: string[][]): string | undefined {
  const expected = `${values.reduce((sum, value) => sum + value, 0)} ${values.length}`;
  const given = lines.map((line) => line.join(" ")).filter((line) => /^\d+ \d+$/.test(line));
  return given.join() === expected ? undefined : `the total is "${expected}", not "${given}"`;
}
