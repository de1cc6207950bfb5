import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readResult } from "../../src/report/read-result.js";
import { writeReport } from "../../src/report/write-report.js";
import { BROWSER } from "../support/browser.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { HOSTILE, hostile, SAMPLES } from "./samples.js";

describe.skipIf(!BROWSER)("in a browser", () => {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: BROWSER });
  });
  afterAll(() => browser?.close());

  async function open(file, width = 1200) {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const url = pathToFileURL(file).href;
    const trouble = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
    await page.goto(url);
    return { page, trouble };
  }

  /** The labels that stick out of their chart. */
  const cutOff = (page) =>
    page.$$eval("svg text", (texts) =>
      texts
        .filter((text) => {
          const [own, frame] = [text, text.closest("svg")].map((e) => e.getBoundingClientRect());
          return (
            own.left < frame.left - 1 ||
            own.right > frame.right + 1 ||
            own.bottom > frame.bottom + 1
          );
        })
        .map((text) => text.textContent),
    );

  test("a fresh report shows its charts, with no error and no request", async () => {
    const out = scratchFolder();
    expect(twinlab(["speedup", "backprop:32", "--pes", "1,2,4", "--out", out]).status).toBe(0);
    const { page, trouble } = await open(join(out, "index.html"));
    expect(await page.locator("figure > svg").count()).toBe(5);
    const chart = page.locator("figure > svg").first();
    expect((await chart.boundingBox()).height).toBeGreaterThan(300);
    expect(await chart.locator('[aria-label$="simulated mark"]').count()).toBe(3);
    expect(await chart.textContent()).toMatch(/formula.*simulated.*ideal/s);
    expect(trouble).toEqual([]);
  });

  test.each([1200, 360])("nothing sticks out of a page %i wide", async (width) => {
    const file = writeReport(scratchFolder(), SAMPLES.map(readResult));
    const { page, trouble } = await open(file, width);
    await page.$$eval("details", (all) => all.map((one) => one.setAttribute("open", "")));
    expect(await page.locator("figure > svg").count()).toBeGreaterThan(3);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await cutOff(page)).toEqual([]);
    expect(trouble).toEqual([]);
  });

  test("names like HTML stay text in the page and in every SVG file", async () => {
    const file = writeReport(scratchFolder(), SAMPLES.map(readResult).map(hostile));
    const { page, trouble } = await open(file);
    expect(await page.locator("script, img, [onerror]").count()).toBe(0);
    expect(await page.locator("h1").textContent()).toContain(HOSTILE);
    expect(trouble).toEqual([]);
    const charts = readdirSync(dirname(file)).filter((name) => name.endsWith(".svg"));
    expect(charts.length).toBeGreaterThan(3);
    for (const name of charts) {
      await page.goto(pathToFileURL(join(dirname(file), name)).href);
      expect(await page.locator("parsererror, script, img, [onerror]").count(), name).toBe(0);
      expect(await page.locator("svg > title").textContent()).toContain(HOSTILE);
    }
  });
});
