// Work as the browser keeps it and as a link carries it: `{ version, title, files, options }`.
import type { Functions, Work, WorkFile, WorkOptions } from "./work.js";

const VERSION = 1;
const KINDS: readonly unknown[] = ["rules", "facts", "commands", "included"];
/** Longer ones are cut short by mail programs and chats. */
const LONGEST_LINK = 16_000;
/** A short link can unpack to any length. */
const MOST_UNPACKED_BYTES = 2_000_000;

export function storedWork({ title, files, options, functions }: Work): object {
  return { version: VERSION, title, files, options, functions };
}

type Unknown = Record<string, unknown>;
const objectIn = (value: unknown): Unknown =>
  typeof value === "object" && value ? (value as Unknown) : {};

function fileIn(value: unknown): WorkFile {
  const { name, text, kind } = objectIn(value);
  if (typeof name === "string" && typeof text === "string" && KINDS.includes(kind)) {
    return { name, text, kind: kind as WorkFile["kind"] };
  }
  throw new Error("One of its files is damaged.");
}

function optionsIn(value: unknown): WorkOptions {
  const given = objectIn(value);
  const count = (one: unknown): number | undefined =>
    Number.isSafeInteger(one) && (one as number) >= 0 ? (one as number) : undefined;
  const flag = (one: unknown): true | undefined => one === true || undefined;
  return {
    strategy: given.strategy === "lex" || given.strategy === "mea" ? given.strategy : undefined,
    maxCycles: count(given.maxCycles),
    matchLimit: count(given.matchLimit),
    integerDivision: flag(given.integerDivision),
    readAmounts: flag(given.readAmounts),
    readDates: flag(given.readDates),
    keepText: Array.isArray(given.keepText) ? given.keepText.map(String) : undefined,
  };
}

function functionsIn(value: unknown): Functions | undefined {
  const { name, example } = objectIn(value);
  if (typeof name !== "string") return undefined;
  return { name, example: typeof example === "string" ? example : undefined };
}

/** It takes only what it knows, since a link may hold anything. */
export function workFrom(stored: unknown): Work {
  const { version, title, files, options, functions } = objectIn(stored);
  if (typeof version === "number" && version > VERSION)
    throw new Error("It is from a newer twinlab.");
  if (
    version !== VERSION ||
    typeof title !== "string" ||
    !Array.isArray(files) ||
    files.length === 0
  ) {
    throw new Error("It holds no program.");
  }
  return {
    title,
    files: files.map(fileIn),
    options: optionsIn(options),
    functions: functionsIn(functions),
  };
}

/** The part of a link after its #, or nothing if the work is too large for one. */
export async function linkOf(work: Work): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(storedWork(work))]);
  if (json.size > MOST_UNPACKED_BYTES) return undefined;
  const packed = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if (bytes.length > (LONGEST_LINK * 3) / 4) return undefined;
  const base64 = btoa(String.fromCharCode(...bytes));
  return `program=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export const isLink = (fragment: string): boolean => fragment.startsWith("program=");

async function unpacked(fragment: string): Promise<string> {
  const base64 = fragment.slice("program=".length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const decoder = new TextDecoder();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += decoder.decode(part.value, { stream: true });
    if (text.length > MOST_UNPACKED_BYTES) throw new Error("too long");
  }
  return text;
}

export async function workOfLink(fragment: string): Promise<Work> {
  let stored: unknown;
  try {
    stored = JSON.parse(await unpacked(fragment));
  } catch {
    throw new Error("It is damaged or too large. Was it cut short when it was copied?");
  }
  return workFrom(stored);
}
