// The output, the working memory, the conflict set, and why a rule did or did not fire.
import { messageOf } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import type { Progress, RunView } from "../worker/run-view.js";
import { byId, download, element, fillSelect, linkButton } from "./dom.js";
import type { Service } from "./service.js";

const ELEMENTS_AT_ONCE = 200;

const item = (className: string, ...children: (Node | string)[]): HTMLElement =>
  element("li", { className }, ...children);

export class RunPanel {
  private readonly rules: HTMLSelectElement = byId("rules");
  private readonly filter: HTMLInputElement = byId("filter");
  private listed = ELEMENTS_AT_ONCE;
  private filterTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly runner: Service<"runner">) {
    this.rules.onchange = (): Promise<void> => this.showWhy();
    this.filter.oninput = (): void => {
      clearTimeout(this.filterTimer);
      this.listed = ELEMENTS_AT_ONCE;
      this.filterTimer = setTimeout(() => this.showMemory(), 150);
    };
    byId("more").onclick = (): Promise<void> => {
      this.listed += ELEMENTS_AT_ONCE;
      return this.showMemory();
    };
  }

  /** For another program. */
  clear(): void {
    this.filter.value = "";
    const parts = [
      "output",
      "notes",
      "written",
      "firing",
      "memory",
      "memory-size",
      "conflicts",
      "conflict-size",
      "rules",
      "why",
    ];
    for (const id of parts) byId(id).replaceChildren();
  }

  explain(rule: string): void {
    this.rules.value = rule;
    this.rules.focus();
    void this.showWhy();
  }

  showProgress({ output }: Progress): void {
    const box = byId("output");
    box.textContent = output.replace(/^\n/, "");
    box.scrollTop = box.scrollHeight;
  }

  showNotes(notes: readonly string[]): void {
    byId("notes").textContent = notes.join("\n");
  }

  show(view: RunView): void {
    this.showProgress(view);
    this.showNotes(view.notes);
    byId("written").replaceChildren(
      ...view.written.map(([name, text]) => linkButton(name, () => download(name, text))),
    );
    this.showFiring(view);
    this.showConflictSet(view.conflictSet);
    fillSelect(
      this.rules,
      view.rules.map(({ name, label, firings }) => [
        name,
        firings > 0 ? `${label} ×${grouped(firings)}` : label,
      ]),
    );
    this.listed = ELEMENTS_AT_ONCE;
    void this.showMemory();
    void this.showWhy();
  }

  private showFiring({ lastFiring, cycle }: RunView): void {
    if (!lastFiring) {
      byId("firing").replaceChildren(item("faint", "Step fires the first of the conflict set."));
      return;
    }
    const { label, matched, changes, unlisted } = lastFiring;
    byId("firing").replaceChildren(
      item("", element("b", {}, `${grouped(cycle)}. ${label}`)),
      ...matched.map((text) => item("", `\u00a0 ${text}`)),
      ...changes.map(({ added, text }) =>
        added ? item("added", `+ ${text}`) : item("removed", `− ${text}`),
      ),
      ...(unlisted > 0 ? [item("faint", `and ${grouped(unlisted)} more changes`)] : []),
    );
  }

  private showConflictSet({ size, best }: RunView["conflictSet"]): void {
    const count = size === undefined ? "" : grouped(size);
    const part =
      size === best.length ? count : `the first ${best.length}${count && ` of ${count}`}`;
    byId("conflict-size").textContent = best.length > 1 ? `${part}, best first` : count;
    byId("conflicts").replaceChildren(
      ...best.map(({ name, label, tags }, at) => {
        const rule = linkButton(label, () => this.explain(name));
        // One stop for the Tab key. The list of rules reaches the others.
        rule.tabIndex = at === 0 ? 0 : -1;
        return item("", rule, ` ${tags.join(" ")}`);
      }),
    );
  }

  private async showMemory(): Promise<void> {
    const memory = await this.runner.remote.memory(this.filter.value, this.listed);
    if (!memory) return;
    const { size, found, elements } = memory;
    byId("memory-size").textContent =
      found === size ? grouped(size) : `${grouped(found)} of ${grouped(size)}`;
    byId("memory").replaceChildren(
      ...elements.map(({ text, isNew }) => item(isNew ? "added" : "", text)),
    );
    byId("more").hidden = elements.length === found;
  }

  private async showWhy(): Promise<void> {
    const { value } = this.rules;
    byId("why").textContent =
      (value && (await this.runner.remote.why(value).catch(messageOf))) || "";
  }
}
