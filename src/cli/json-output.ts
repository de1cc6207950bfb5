import { writeOutput } from "./terminal-io.js";

/** Of the JSON that commands print. Adding a field does not raise it. */
export const JSON_VERSION = 1;

export function formatJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function printJson(value: object): void {
  writeOutput(formatJson(value));
}
