export type FactFormat = "csv" | "json" | "jsonl";

const BY_EXTENSION = new Map<string, FactFormat>([
  [".csv", "csv"],
  [".json", "json"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
]);

/** A file's name without its folders, cut before its last dot. */
export function nameParts(file: string): { stem: string; extension: string } {
  const name = file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  const dot = name.lastIndexOf(".");
  return dot > 0
    ? { stem: name.slice(0, dot), extension: name.slice(dot) }
    : { stem: name, extension: "" };
}

/** The format that a file's name promises, if it promises one. */
export function formatOf(file: string): FactFormat | undefined {
  return BY_EXTENSION.get(nameParts(file).extension.toLowerCase());
}
