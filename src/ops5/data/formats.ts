import { extname } from "node:path";

export type FactFormat = "csv" | "json" | "jsonl";

const BY_EXTENSION = new Map<string, FactFormat>([
  [".csv", "csv"],
  [".json", "json"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
]);

/** The format that a file's name promises, if it promises one. */
export function formatOf(file: string): FactFormat | undefined {
  return BY_EXTENSION.get(extname(file).toLowerCase());
}
