// The program that is open, and the ways to change it or to open another.
import { messageOf } from "../../support/errors.js";
import { listed } from "../../support/phrases.js";
import { sumOf } from "../../support/statistics.js";
import { isLink, linkOf, workOfLink } from "../stored.js";
import type { Work } from "../work.js";
import { byId, copy, download, element, notify } from "./dom.js";
import { areAnotherProgram, onDrop, placed, readFiles } from "./dropped.js";
import { Editor } from "./editor.js";
import { Findings } from "./findings.js";
import { chosenOptions, showOptions } from "./options.js";
import { Service } from "./service.js";
import { idOf, type Shelf } from "./shelf.js";

const MOST_READ_ANEW = 20_000;

interface Listener {
  onChange(work: Work, isAnother: boolean): void;
  onChecked(hasErrors: boolean): void;
}

export class Desk {
  private readonly checker: Service<"checker"> = new Service("checker").start();
  private readonly editor: Editor;
  private readonly findings: Findings;
  private readonly programs: HTMLSelectElement = byId("programs");
  private id = "";
  private work!: Work;

  constructor(
    private readonly shelf: Shelf,
    private readonly listener: Listener,
  ) {
    this.editor = new Editor({
      onEdit: () => this.changed(),
      complete: (before) => this.checker.remote.complete(before, this.workIfSmall()),
    });
    this.findings = new Findings(this.checker, this.editor, listener.onChecked);
    const chooser = byId<HTMLInputElement>("chooser");
    this.programs.onchange = (): Promise<void> => {
      notify("");
      return this.open(this.programs.value);
    };
    byId("new").onclick = (): void => this.begin();
    byId("open").onclick = (): void => chooser.click();
    chooser.onchange = (): void => {
      void this.addFiles([...(chooser.files ?? [])]);
      chooser.value = "";
    };
    onDrop((files) => void this.addFiles(files));
    byId("share").onclick = (): Promise<void> => this.share();
    byId("revert").onclick = (): Promise<void> => this.revert();
    byId("download-file").onclick = (): void =>
      download(this.editor.file.name, this.editor.file.text);
    byId("remove-file").onclick = (): void => this.removeFile();
    byId("options").onsubmit = (event): void => event.preventDefault();
    byId("options").onchange = (): void => {
      Object.assign(this.work.options, chosenOptions());
      this.changed();
    };
    addEventListener("hashchange", () => this.openLink());
  }

  async openFirst(): Promise<void> {
    await this.openLink();
    if (!this.work) await this.open(this.shelf.firstId());
    if (!this.work) await this.open(this.shelf.firstExample);
  }

  private async open(id: string): Promise<void> {
    try {
      const work = await this.shelf.take(id);
      // The arrow keys pass many programs on the way to one.
      if (!this.work || this.programs.value === id) this.put(id, work);
    } catch (error) {
      notify(`That program cannot be opened. ${messageOf(error)}`);
      this.programs.value = this.id;
    }
  }

  private async openLink(): Promise<void> {
    const fragment = location.hash.slice(1);
    if (!isLink(fragment)) return;
    // So that a reload shows the program as the user has left it.
    history.replaceState(null, "", location.pathname + location.search);
    try {
      const linked = await workOfLink(fragment);
      // A copy that the user has changed stays as it is.
      for (let copy = 1; ; copy++) {
        const work = copy === 1 ? linked : { ...linked, title: `${linked.title} ${copy}` };
        const id = idOf("link", work);
        if (!this.shelf.isKept(id) || idOf("link", await this.shelf.take(id)) === id)
          return this.adopt(id, work);
      }
    } catch (error) {
      notify(`The link's program cannot be opened. ${messageOf(error)}`);
    }
  }

  private put(id: string, work: Work): void {
    this.id = id;
    this.work = work;
    this.shelf.noteOpened(id);
    document.title = `${work.title} – twinlab`;
    this.editor.show(work.files);
    showOptions(work.options);
    this.listPrograms();
    this.listener.onChange(work, true);
    this.findings.afterPause(work, 0);
  }

  private adopt(id: string, work: Work): void {
    void this.shelf.keep(id, work);
    this.put(id, work);
  }

  private changed(): void {
    if (this.shelf.changedElsewhere.has(this.id)) {
      this.work.title += " (copy)";
      this.id = idOf("own", this.work);
      this.shelf.noteOpened(this.id);
      notify(`Another tab has changed this program, so this tab's is kept as ${this.work.title}.`);
    }
    const wasKept = this.shelf.isKept(this.id);
    this.work.bundled = undefined;
    void this.shelf.keep(this.id, this.work);
    if (!wasKept) this.listPrograms();
    this.listener.onChange(this.work, false);
    this.findings.afterPause(this.work);
  }

  /** Completion reads a small program anew, since its last check may be some words old. */
  private workIfSmall(): Work | undefined {
    return sumOf(this.work.files, ({ text }) => text.length) < MOST_READ_ANEW
      ? this.work
      : undefined;
  }

  private listPrograms(): void {
    const { shelf, programs, id } = this;
    const groups = shelf.offers().filter(([, offers]) => offers.length > 0);
    programs.replaceChildren(
      ...groups.map(([label, offers]) =>
        element("optgroup", { label }, ...offers.map((offer) => new Option(offer.text, offer.id))),
      ),
    );
    programs.value = id;
    byId("revert").hidden = !shelf.isKept(id);
    byId("revert").textContent = shelf.hasOriginal(id) ? "Revert" : "Delete";
  }

  private begin(): void {
    const taken = [...this.programs.options].map(({ text }) => text);
    let name = "untitled.ops";
    for (let count = 2; taken.includes(name); count++) name = `untitled-${count}.ops`;
    const work: Work = { title: name, files: [{ name, text: "", kind: "rules" }], options: {} };
    this.adopt(idOf("own", work), work);
    this.editor.focus();
  }

  private async addFiles(given: readonly File[]): Promise<void> {
    const { files: dropped, notes } = await readFiles(given, this.checker);
    notify(notes.join("\n"));
    if (dropped.length === 0) return;
    const { work } = this;
    if (areAnotherProgram(work, dropped)) {
      const all = placed(dropped, []).sort(
        (a, b) => Number(a.kind !== "rules") - Number(b.kind !== "rules"),
      );
      const another: Work = { title: all[0].name, files: all, options: {} };
      return this.adopt(idOf("own", another), another);
    }
    const files = placed(dropped, work.files);
    const replaced = work.files.filter((old) =>
      files.some(({ name, text }) => name === old.name && text !== old.text),
    );
    if (
      replaced.length > 0 &&
      !confirm(`Replace ${listed(replaced.map(({ name }) => name))} on this page?`)
    )
      return;
    for (const file of files) {
      const at = work.files.findIndex(({ name }) => name === file.name);
      work.files[at < 0 ? work.files.length : at] = file;
    }
    notify(
      [...notes, `${work.title} now has ${listed(files.map(({ name }) => name))}.`].join("\n"),
    );
    this.editor.show(work.files, files.at(-1));
    this.changed();
  }

  private removeFile(): void {
    const { file } = this.editor;
    if (!confirm(`Remove ${file.name} from this program?`)) return;
    this.work.files = this.work.files.filter((other) => other !== file);
    this.editor.show(this.work.files);
    this.editor.focus();
    this.changed();
  }

  private async revert(): Promise<void> {
    const { shelf, id, work } = this;
    const hasOriginal = shelf.hasOriginal(id);
    if (
      !confirm(
        hasOriginal
          ? `Drop your changes to ${work.title}?`
          : `Delete ${work.title} from this browser?`,
      )
    )
      return;
    await shelf.forget(id);
    this.programs.value = hasOriginal ? id : shelf.firstId();
    this.programs.focus();
    await this.open(this.programs.value);
  }

  private async share(): Promise<void> {
    const fragment = await linkOf(this.work);
    if (fragment) await copy(new URL(`#${fragment}`, location.href).href, "link");
    else
      notify(
        "This program is too large for a link. Hand out its files, or a page made by twinlab lab PROGRAM --out DIR.",
      );
  }
}
