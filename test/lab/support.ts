import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { MAIN } from "../support/cli.js";

/** Starts `twinlab lab`, and gives the link that it prints. */
export async function startLab(args = [], cwd = undefined) {
  const server = spawn(process.execPath, [MAIN, "lab", "--port", "0", ...args], { cwd });
  const [line] = await once(server.stdout, "data");
  return { url: String(line).trim(), stop: () => server.kill() };
}

export async function labFor(args, cwd) {
  const { url, stop } = await startLab(args, cwd);
  onTestFinished(stop);
  return url;
}

/** A new user's page. The test fails at any console error, or any request that leaves the site. */
export async function visit(browser, url, options = {}) {
  const context = await browser.newContext({
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const faults = [];
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  page.on("dialog", (dialog) =>
    dialog.type() !== "alert" ? dialog.accept() : faults.push(dialog.message()),
  );
  await page.goto(url);

  const sees = (selector, text) =>
    expect
      .poll(
        () =>
          page
            .locator(selector)
            .allTextContents()
            .then((all) => all.join("\n")),
        { timeout: 60_000, interval: 20 },
      )
      .toMatch(text);
  return {
    page,
    sees,
    async write(text) {
      await page.click(".cm-content");
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async drop(files) {
      const parts = Object.entries(files).map(([name, content]) => [
        name,
        Buffer.from(content).toString("base64"),
      ]);
      await page.locator(".cm-content").evaluate((target, all) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of all) {
          dataTransfer.items.add(
            new File([Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0))], name),
          );
        }
        target.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
        );
      }, parts);
    },
    view: (name) => page.getByRole("tab", { name }).click(),
    async downloaded(selector) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
      return readFileSync(await download.path(), "utf8");
    },
    async copied(selector) {
      await page.click(selector);
      await sees("#notice", "on the clipboard");
      await page.click("#dismiss");
      return page.evaluate(() => navigator.clipboard.readText());
    },
  };
}
