import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { packagePath } from "../src/support/package.js";

test("V8 accepts the compiled code that the build stores", () => {
  const check = `
    const [source, cachedData] = ["js", "v8"].map((end) => fs.readFileSync("bundle." + end));
    new vm.Script(source.toString("latin1"), { cachedData }).cachedDataRejected`;
  const options = { cwd: packagePath("dist/src/cli"), encoding: "utf8" };
  expect(
    JSON.parse(
      execFileSync(process.execPath, ["-p", `String(eval(${JSON.stringify(check)}))`], options),
    ),
  ).toBe(false);
});
