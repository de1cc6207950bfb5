import { packagePath } from "../../src/support/package.js";

/** Results as they were stored in each version of the format. They must always open. */
export const SAMPLES = ["speedup-v1.json", "reproduce-v1.json"].map((name) =>
  packagePath("test/report/fixtures", name),
);

export const HOSTILE = `=1+1"'></title></svg><img src=x onerror=alert(1)>&amp;<script>`;

const FIXED_WORDS = ["kind", "status", "verdict", "unit"];

/** The result with every free text in it made to look like a formula and like HTML. */
export function hostile(result) {
  return JSON.parse(JSON.stringify(result), (key, value) =>
    typeof value === "string" && !FIXED_WORDS.includes(key) ? `${HOSTILE}\x01${value}` : value,
  );
}
