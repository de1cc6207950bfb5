// The editor, with a tab for each of the program's files.
import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import type { Place } from "../../support/errors.js";
import type { WorkFile } from "../work.js";
import type { Finding } from "../worker/checker.js";
import { byId, element } from "./dom.js";
import { ops5 } from "./language.js";
import { Tabs } from "./tabs.js";

/** More than a rule is ever long. */
const CONTEXT_CHARACTERS = 20_000;

interface Listener {
  /** The text of one of the files has changed. */
  onEdit(): void;
  complete(before: string): Promise<[found: string[], word: string]>;
}

function rangeIn(
  doc: Text,
  { line = 1, column = 1, width = 1 }: Place,
): { from: number; to: number } {
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
  // A column counts characters, and some are two units long.
  const characters = [...doc.sliceString(start, Math.min(end, start + 2 * (column + width)))];
  const after = (count: number): number => start + characters.slice(0, count).join("").length;
  return { from: after(column - 1), to: after(column - 1 + width) };
}

export class Editor {
  private readonly view: EditorView = new EditorView({ parent: byId("editor") });
  private readonly tabs: Tabs = new Tabs(byId("files"), (_, at) => this.turnTo(this.files[at]));
  /** So that each file keeps its cursor and its history. */
  private readonly states: WeakMap<WorkFile, EditorState> = new WeakMap();
  private files: readonly WorkFile[] = [];
  private findings: readonly Finding[] = [];
  file!: WorkFile;

  constructor(private readonly listener: Listener) {}

  /** Edits are made in the files themselves. */
  show(files: readonly WorkFile[], first: WorkFile = files[0]): void {
    this.files = files;
    this.findings = [];
    byId("files").replaceChildren(
      ...files.map(({ name }) => element("button", { type: "button", role: "tab" }, name)),
    );
    byId("remove-file").hidden = files.length === 1;
    this.tabs.choose(files.indexOf(first));
  }

  mark(findings: readonly Finding[]): void {
    this.findings = findings;
    const { state } = this.view;
    const own = findings.filter(
      ({ place }) => place.file === this.file.name && place.line !== undefined,
    );
    const marks = own.map(
      ({ severity, message, place }): Diagnostic => ({
        severity,
        message,
        ...rangeIn(state.doc, place),
      }),
    );
    this.view.dispatch(setDiagnostics(state, marks));
  }

  goTo(place: Place): void {
    const at = this.files.findIndex(({ name }) => name === place.file);
    if (at < 0) return;
    this.tabs.choose(at);
    const { from, to } = rangeIn(this.view.state.doc, place);
    this.view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  private turnTo(file: WorkFile): void {
    if (this.file) this.states.set(this.file, this.view.state);
    this.file = file;
    this.view.setState(
      this.states.get(file) ??
        EditorState.create({ doc: file.text, extensions: this.extensionsFor(file) }),
    );
    this.mark(this.findings);
  }

  private extensionsFor(file: WorkFile): Extension {
    // Tab is left to the browser, so that the keyboard can leave the editor.
    const keys = [
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
      ...lintKeymap,
    ];
    const completion = autocompletion({
      override: [(context) => this.complete(context)],
      icons: false,
    });
    return [
      [lineNumbers(), lintGutter(), highlightActiveLineGutter(), history(), keymap.of(keys)],
      file.kind === "facts"
        ? []
        : [ops5, bracketMatching(), closeBrackets(), completion, EditorView.lineWrapping],
      EditorView.contentAttributes.of({ "aria-label": file.name }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        file.text = state.doc.toString();
        this.listener.onEdit();
      }),
    ];
  }

  private async complete({
    state,
    pos,
    explicit,
  }: CompletionContext): Promise<CompletionResult | null> {
    const text = state.sliceDoc(Math.max(0, pos - CONTEXT_CHARACTERS), pos);
    // From the last list that starts a line, so that a mistake further up does no harm.
    const before = text.slice(Math.max(0, text.lastIndexOf("\n(")));
    if (/;[^\n]*$/.test(before)) return null;
    const [found, word] = await this.listener.complete(before);
    // Enter after a whole word must start a new line.
    if (!explicit && (word === "" || found.includes(word))) return null;
    return { from: pos - word.length, options: found.map((label) => ({ label })), filter: false };
  }
}
