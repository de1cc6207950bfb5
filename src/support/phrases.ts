/** "12,000" */
export function grouped(count: number): string {
  // The first use of a locale loads its data, which takes as long as a short command.
  if (!Number.isSafeInteger(count)) return count.toLocaleString("en");
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 rule", "2,000 rules" */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b and 7 more" */
export function listed(items: readonly string[], most: number = 6): string {
  const kept = items.slice(0, items.length > most ? most - 1 : most);
  if (kept.length < items.length) kept.push(`${grouped(items.length - kept.length)} more`);
  return kept.length < 2 ? kept.join("") : `${kept.slice(0, -1).join(", ")} and ${kept.at(-1)}`;
}

/** A word as it must be typed for a shell to pass it on unchanged. */
export function quoteForShell(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
