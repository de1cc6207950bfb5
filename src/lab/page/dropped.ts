// Files that the user drops or opens.
import { formatOf } from "../../ops5/data/formats.js";
import { messageOf } from "../../support/errors.js";
import type { Work, WorkFile } from "../work.js";
import type { Service } from "./service.js";

const MOST_MEGABYTES = 32;
const COMMENT = /^\s*;.*/gm;
const ASKED_FOR = /\(\s*(?:load|openfile\s+\S+)\s+(?:\|([^|]*)\||"([^"]*)"|([^\s()]+))/gi;

type Dropped = Omit<WorkFile, "kind">;

export async function readFiles(
  given: readonly File[],
  checker: Service<"checker">,
): Promise<{ files: Dropped[]; notes: string[] }> {
  const files: Dropped[] = [];
  const notes: string[] = [];
  for (const file of given) {
    const { name, size } = file;
    try {
      if (size > MOST_MEGABYTES * 2 ** 20)
        throw new Error(`it is over ${MOST_MEGABYTES} MB. Use twinlab run.`);
      if (/\.[cm]?js$/i.test(name))
        throw new Error("the page takes functions only from twinlab lab --functions.");
      const { text, doubt } = await checker.remote.decode(
        new Uint8Array(await file.arrayBuffer()),
        name,
      );
      files.push({ name, text });
      if (doubt) notes.push(doubt);
    } catch (error) {
      const message = messageOf(error);
      notes.push(message.startsWith(name) ? message : `${name}: ${message}`);
    }
  }
  return { files, notes };
}

/** The paths that `load` and `openfile` name. */
function pathsIn({ text }: Dropped): string[] {
  const found = [...text.replace(COMMENT, "").matchAll(ASKED_FOR)];
  return found.map(([, barred, quoted, bare]) => barred ?? quoted ?? bare);
}

const isNamed = (path: string, name: string): boolean => `/${path}`.endsWith(`/${name}`);

function kindOf({ name, text }: Dropped): WorkFile["kind"] {
  if (formatOf(name) || /\.tsv$/i.test(name)) return "facts";
  const isRules = /\.ops5?$/i.test(name) || /^\s*(\(|#\|)/.test(text.replace(COMMENT, ""));
  return isRules ? "rules" : "included";
}

/** Gives each file its part in a program that has the files `beside` already. */
export function placed(dropped: readonly Dropped[], beside: readonly WorkFile[]): WorkFile[] {
  const all = [...beside, ...dropped];
  return dropped.map((file) => {
    const known = beside.find(({ name }) => isNamed(name, file.name));
    if (known) return { ...known, text: file.text };
    const paths = all.flatMap((other) => (other === file ? [] : pathsIn(other)));
    const path = paths.find((one) => isNamed(one, file.name));
    if (path === undefined) return { ...file, kind: kindOf(file) };
    return { ...file, name: /^[./]/.test(path) ? file.name : path, kind: "included" };
  });
}

/** Rules under a name that the work neither has nor loads are another program. */
export function areAnotherProgram(work: Work, dropped: readonly Dropped[]): boolean {
  const files = placed(dropped, work.files);
  const isKnown = ({ name, kind }: WorkFile): boolean =>
    kind === "rules" && work.files.some((file) => file.name === name);
  const hasRules = ({ kind, text }: WorkFile): boolean =>
    kind === "rules" && /\(\s*(p|load)\s/i.test(text);
  return files.some(hasRules) && !files.some(isKnown);
}

/** Calls `take` with what is dropped anywhere on the page, the editor included. */
export function onDrop(take: (files: File[]) => void): void {
  const handle = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, handle, true);
}
