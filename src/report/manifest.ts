// A report's page is its manifest: it links to each of the report's files, with the file's digest.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "../support/files.js";
import { fileIdentity } from "../support/paths.js";
import { type Markup, markup } from "./markup.js";

export const PAGE_FILE = "index.html";

const DATA_NAME = /^(results(-\d+)?\.(json|csv)|series(-\d+)?\.csv|breakdown\.csv)$/;
const CHART_NAME = /^((speedup|efficiency|run-time|time|overlay)(-\d+)?|result-[a-z0-9.-]*)\.svg$/;
// Stored pages are known by these two, so a page must go on matching them.
const OUR_PAGE = /^<!doctype html>.*? · twinlab<\/title>.*<p>Data: <a href="results/s;
const FILE_LINK = /<a href="([^"]+)"(?: data-sha256="(\w+)")?>\1<\/a>/g;

/** The names of a report's files in the page's order, with digests unless release 0.1.0 wrote it. */
export type Manifest = ReadonlyMap<string, string | undefined>;

export function isReportName(name: string): boolean {
  return name === PAGE_FILE || DATA_NAME.test(name) || CHART_NAME.test(name);
}

/** Line ends do not count, since git may change them on Windows. */
export function digestOf(content: string): string {
  return createHash("sha256").update(content.replaceAll("\r\n", "\n")).digest("hex");
}

export function fileLink(name: string, content: string): Markup {
  return markup`<a href="${name}" data-sha256="${digestOf(content)}">${name}</a>`;
}

const sealOf = (page: string): string => `<!-- sha256 ${digestOf(page)} -->\n`;

/** Nothing links to the page, so it ends with its own digest. */
export function sealed(page: string): string {
  return page + sealOf(page);
}

export function isSealed(text: string): boolean {
  const page = text.replaceAll("\r\n", "\n");
  return page === sealed(page.slice(0, -sealOf("").length));
}

/** The text of a regular file, just as it is stored. */
export function storedText(file: string): string | undefined {
  try {
    return fileIdentity(file) && readFileSync(file, "utf8");
  } catch (error) {
    throw fileError(error, "read", file);
  }
}

/** Undefined unless the folder has a page that twinlab wrote. */
export function readManifest(folder: string): Manifest | undefined {
  const page = storedText(join(folder, PAGE_FILE));
  if (page === undefined || !OUR_PAGE.test(page)) return undefined;
  const links = [...page.matchAll(FILE_LINK)].filter(([, name]) => isReportName(name));
  return new Map(links.map(([, name, digest]) => [name, digest]));
}
