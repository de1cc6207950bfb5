import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { wordsOf } from "../../src/machines/mpi/launcher.js";
import { packagePath } from "../../src/support/package.js";
import { BROWSER } from "../support/browser.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { labFor, startLab, visit } from "./support.js";

const LENDING = readFileSync(packagePath("examples/lending.ops"), "utf8");
const ENDLESS =
  "(literalize n v) (p up (n ^v <v>) --> (write <v> (crlf)) (modify 1 ^v (compute <v> + 1))) (make n ^v 0)";

describe.skipIf(!BROWSER)("the laboratory", () => {
  let browser = null;
  let lab = null;
  beforeAll(async () => {
    [browser, lab] = await Promise.all([chromium.launch({ executablePath: BROWSER }), startLab()]);
  });
  afterAll(() => {
    lab.stop();
    return browser.close();
  });

  /** Measures, and compares all the report's points with those of the command that the page gives. */
  async function expectFiguresOfCommand({ page, sees, copied, downloaded }, count) {
    await page.click("#measure");
    await sees("#measure-status", `${count} points, simulated.`);
    const report = await downloaded("#download-report");
    const [, data] = /download="results.json" href="[^,]*,([^"]*)"/.exec(report);
    const { points } = JSON.parse(Buffer.from(data, "base64").toString());
    const files = {};
    for (const name of await page.locator("#needed button").allTextContents()) {
      files[name] = await downloaded(`#needed button:text-is("${name}")`);
    }
    const [command, input] = (await copied("#copy-command")).split(" < ");
    const { stdout } = twinlab([...wordsOf(command).slice(1), "--json"], {
      cwd: scratchFolder(files),
      input: files[input],
    });
    const expected = JSON.parse(stdout).points;
    const rounded = (all) =>
      JSON.parse(JSON.stringify(all), (_, value) =>
        typeof value === "number" ? value.toPrecision(10) : value,
      );
    expect(rounded(points)).toEqual(rounded(expected));
    await sees("#figures td", expected.at(-1).simulated.toFixed(2));
  }

  test("finds a broken rule, steps, goes back, says why, and lights the network", async () => {
    const { page, sees, write, view } = await visit(browser, lab.url);
    await sees("#status", "Ready");
    await write(LENDING.replace("^fine 0)\n  -->", "^fien 0)\n  -->"));
    await sees("#findings", /lending.ops:11:\d+: .*fien.*fine/i);
    await sees(".cm-lintRange-error", /fien/);
    await sees("#status", "has errors");
    await page.click("#findings button");
    await page.keyboard.type("^fi");
    await sees(".cm-completionLabel", /^\^fine$/);
    await page.click(".cm-completionLabel");
    await sees("#check-summary", "no problems");

    await sees("#conflicts", "lend 10 1 4");
    await page.click("#step");
    await sees("#firing .added", /^\+ \d+: \(BOOK .*OUT.*\)$/);
    await sees("#firing .removed", /^− 1: \(BOOK .*\n− 10: \(REQUEST .*$/);
    await sees("#memory .added", /^\d+: \(BOOK .*OUT.*\)$/);
    await page.click("#step");
    await sees("#output", /^ADA BORROWS EMMA\s*BEN PAYS 3\s*$/);
    await page.click("#back");
    await sees("#output", /^ADA BORROWS EMMA\s*$/);

    await view("Network");
    await sees("#network .rule.lit .title", /turn-away/);
    await sees("#network .tests:not(.lit) .title", /reader/);
    await page.selectOption("#partition", "twin");
    await page.click("#run");
    await sees("#status", "Ended after 4 firings");
    const drawn = twinlab([
      "network",
      "examples/lending.ops",
      "--pes",
      "4",
      "--out",
      join(scratchFolder(), "n.dot"),
    ]);
    const balance = /^On 4 PEs.*/m.exec(drawn.stdout)[0];
    await sees("#network-summary", balance);
    await sees("#loads li", /^PE 0.*\nPE 1.*\nPE 2.*\nPE 3.*$/);
    await page.click("[data-rule=LEND]");
    await sees(
      "#why",
      twinlab(["why", "lend", "examples/lending.ops"]).stdout.trim().split("\n").at(-1),
    );
  });

  test("stops an endless loop, and one inside a function", async () => {
    const cwd = scratchFolder({
      "loop.ops": ENDLESS,
      "f.mjs": "export function spin() { for (;;); }",
    });
    const { page, sees, write } = await visit(
      browser,
      await labFor(["loop.ops", "--functions", "f.mjs"], cwd),
    );
    await sees("#status", "Ready");
    await page.click("#run");
    await sees("#status", /Running: [\d,]+ firings/);
    await page.click("#stop");
    await sees("#status", "Paused after");
    const firings = /[\d,]+/.exec(await page.textContent("#status"))[0].replaceAll(",", "");
    await sees("#memory", `^V ${firings})`);

    await write("(external spin) (p hang (a) --> (call spin)) (make a)");
    await sees("#conflicts", "hang");
    await page.click("#step");
    await page.click("#stop");
    await sees("#status", "Stopped in the middle of a firing");
    await page.click("#reset");
    await sees("#status", "Ready");
  });

  test("draws the command line's curves, and each PE's timeline", async () => {
    const user = await visit(browser, lab.url);
    const { page, sees, view } = user;
    await page.selectOption("#programs", "example//bm-b1");
    await sees("#files", "bm-b");
    await view("Speed-up");
    await page.check("#machines [value=snap]");
    await page.check("#machines [value=ace]");
    await page.check("#schemes [value=twin]");
    await page.check("#schemes [value=top-node]");
    await page.fill("#pes", "many");
    await page.click("#measure");
    await sees("#measure-status", /1,2,4|whole number/);
    await page.fill("#pes", "2, 4");
    await expectFiguresOfCommand(user, 12);
    await sees("#charts", /thesis formula.*simulated/s);
    await sees("#activities", "matching");
    const colours = await page
      .locator("#timeline")
      .evaluate(
        (canvas) =>
          new Set(new Uint32Array(canvas.getContext("2d").getImageData(50, 0, 200, 40).data.buffer))
            .size,
      );
    expect(colours).toBeGreaterThan(3);
  });

  test("asks for input, from the keyboard alone, and measures with those answers", async () => {
    const user = await visit(browser, lab.url);
    const { page, sees } = user;
    const { keyboard } = page;
    const tabTo = async (selector) => {
      for (
        let tabs = 0;
        !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector));
        tabs++
      ) {
        expect(tabs).toBeLessThan(60);
        await keyboard.press("Tab");
      }
    };
    await sees("#status", "Ready");
    await tabTo("#programs");
    await keyboard.press("ArrowDown");
    await sees("#conflicts", "ask");
    await keyboard.press("Control+Enter");
    for (const [middle, answer] of [
      [50, "no"],
      [25, "what"],
      [25, "yes"],
    ]) {
      await sees("#prompt", `Is it above ${middle}`);
      await sees("#watch[aria-busy=false]", "Waiting");
      await keyboard.type(`${answer}\n`);
    }
    await sees("#prompt", "Is it above 38");
    await tabTo("#end-input");
    await keyboard.press("Enter");
    await sees("#status", "Halted after 8 firings");
    await tabTo("#views [aria-selected=true]");
    await keyboard.press("End");
    await tabTo("#pes");
    await keyboard.type("1,2");
    await expectFiguresOfCommand(user, 2);
    await sees("#study-notes", "its input ended there");
  });

  test("takes dropped files in any encoding, keeps work over a reload, and carries it in a link", async () => {
    const user = await visit(browser, lab.url);
    const { page, sees, drop, copied, downloaded, view } = user;
    await sees("#status", "Ready");
    const rules = `(literalize town name zip)
      (p list (town ^name <n> ^zip <z>) --> (write out <n> <z>) (write <n> <z>))
      (openfile out |towns.txt| out)`;
    await drop({
      "town.csv": Buffer.from("\ufeffname;zip\nTromsø;09008\n", "utf16le"),
      "list.ops": rules,
      "junk.ops": Buffer.from([0, 1, 2, 0, 0, 0, 255, 3]),
    });
    await sees("#files", /^list.opstown.csv$/);
    await sees("#notice", "junk.ops");
    await page.click("#show-options");
    await page.fill("[name=keepText]", "zip");
    await page.keyboard.press("Tab");
    await sees("#memory", "09008");
    await page.reload();
    await sees("#memory", "09008");
    await page.click("#run");
    await sees("#output", "TROMSØ 09008");
    expect(await downloaded("#written button")).toMatch("TROMSØ 09008");
    await view("Speed-up");
    await expectFiguresOfCommand(user, 5);

    const other = await visit(browser, await copied("#share"));
    await other.sees("#memory", "09008");
    await page.click("#revert");
    await sees("#files", "lending.ops");
    await user.write("(p mine (a) --> (halt))");
    await sees("#rules", "mine");
    const second = await page.context().newPage();
    await second.goto(lab.url);
    await second.getByText("1 rule checked").waitFor();
    await user.write("(p mine-too (a) --> (halt))");
    await sees("#rules", "mine-too");
    await second.locator(".cm-content").press("Space");
    await second.getByText("kept as lending (copy)").waitFor();
    await page.reload();
    await sees("#rules", "mine-too");
    await page.click("#revert");
    await sees("#rules", "turn-away");
  });

  test("reads a file only through the load or openfile that names it, and keeps what a failed run wrote", async () => {
    const { page, sees, drop, write, downloaded } = await visit(browser, lab.url);
    await sees("#status", "Ready");
    await drop({
      "part.ops": "(p echo (a) --> (write log (accept words)) (write (compute 1 // 0)))",
      "top.ops":
        "(load |lib/part.ops|) (openfile words |in.csv| in) (openfile log |log.txt| out) (make a)",
    });
    await sees("#files", /^top.opslib\/part.ops$/);
    await sees("#notes", "no file in.csv on this page");
    await drop({ "in.csv": "hello there" });
    await sees("#status", "Ready");
    await page.click("#run");
    await sees("#notes", /lib\/part.ops:1.*zero/);
    expect(await downloaded("#written button")).toMatch(/^HELLO\s*$/);
    await page.getByRole("tab", { name: "top.ops" }).click();
    await write("(p other (a) --> (modify 1)) (make a) (run 2)");
    await sees("#rules", /^other$/);
    await page.click("#run");
    await sees("#status", "Ended after 2 firings, as the program's own commands say.");
  });

  test("shows what looks like HTML as text, in a file, a link, the network and the report", async () => {
    const tag = "<img src=x onerror=alert(1)>";
    const first = await visit(browser, lab.url);
    await first.sees("#status", "Ready");
    await first.drop({
      [`${tag}.ops`]: `(p |${tag}| (a |${tag}|) (a <x> <unused>) --> (write <x>)) (make a |${tag}|)`,
    });
    await first.sees("#files", tag);
    const link = await first.copied("#share");
    const { page, sees, view, downloaded } = await visit(browser, link);
    await sees("#conflicts", tag);
    await page.click("#conflicts button");
    await page.click("#run");
    for (const part of ["#programs", "#output", "#firing", "#memory", "#rules", "#why"])
      await sees(part, tag);
    await view("Network");
    await sees("#network", tag);
    await view("Speed-up");
    await page.click("#measure");
    await sees("#measure-status", "simulated");
    await sees("#charts", "<img src=x");
    expect(await page.locator("img").count()).toBe(0);
    expect(await downloaded("#download-report")).not.toMatch("<img");

    await page.goto(link.slice(0, -20));
    await sees("#notice", "cut short");
  });

  test("lists a part of 100,000 elements and draws a part of 600 rules, from the files as they are saved", async () => {
    const rules = Array.from(
      { length: 600 },
      (_, at) =>
        `(p r${at} (item ^id ${at} ^size <s>) (item ^id ${at + 1} ^size > <s>) --> (write ${at}))`,
    );
    const rows = Array.from({ length: 100_000 }, (_, at) => `${at},${at % 7}`);
    const cwd = scratchFolder({
      "big.ops": "(literalize item id size)",
      "item.csv": `id,size\n${rows.join("\n")}`,
    });
    const url = await labFor(["big.ops", "--facts", "item.csv"], cwd);
    writeFileSync(join(cwd, "big.ops"), `(literalize item id size)\n${rules.join("\n")}`);
    const { page, sees, view } = await visit(browser, url, {
      viewport: { width: 380, height: 700 },
    });
    await sees("#memory-size", "100,000");
    await page.click("#run");
    await sees("#status", "Ended after 515 firings");
    await page.fill("#filter", "^id 99999");
    await sees("#memory", /^\d+: \(ITEM \^ID 99999 \^SIZE 4\)$/);
    await view("Network");
    await sees("#network-summary", /Drawn: \d+ of 600 rules/);
    const [elements, overflow] = await page.evaluate(() => [
      document.querySelectorAll("*").length,
      document.documentElement.scrollWidth - innerWidth,
    ]);
    expect(elements).toBeLessThan(5000);
    expect(overflow).toBe(0);
  });
});
