// `twinlab check`, as the user types.
import { formatPlace, messageOf } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import type { Work } from "../work.js";
import type { Finding } from "../worker/checker.js";
import { byId, element, linkButton } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Service } from "./service.js";

const PAUSE_MILLISECONDS = 250;
const MOST_LISTED = 50;

export class Findings {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waiting: Work | undefined;
  private isChecking = false;

  /** `onChecked` is told when the latest text has been checked. */
  constructor(
    private readonly checker: Service<"checker">,
    private readonly editor: Editor,
    private readonly onChecked: (hasErrors: boolean) => void,
  ) {}

  afterPause(work: Work, milliseconds: number = PAUSE_MILLISECONDS): void {
    clearTimeout(this.timer);
    this.waiting = work;
    this.timer = setTimeout(() => this.check(), milliseconds);
  }

  /** One at a time, so that the checks of a large program do not pile up. */
  private async check(): Promise<void> {
    const work = this.waiting;
    if (!work || this.isChecking) return;
    this.waiting = undefined;
    this.isChecking = true;
    const { findings, summary } = await this.checker.remote
      .check(work)
      .catch((error) => ({ findings: [], summary: messageOf(error) }));
    this.isChecking = false;
    if (this.waiting) return this.afterPause(this.waiting);
    this.editor.mark(findings);
    this.list(findings, summary);
    this.onChecked(findings.some(({ severity }) => severity === "error"));
  }

  private list(findings: readonly Finding[], summary: string): void {
    const items = findings.slice(0, MOST_LISTED).map(({ severity, place, message }) =>
      element(
        "li",
        { className: severity },
        linkButton(`${formatPlace(place)}: ${message}`, () => this.editor.goTo(place)),
      ),
    );
    if (findings.length > MOST_LISTED)
      items.push(element("li", {}, `and ${grouped(findings.length - MOST_LISTED)} more`));
    byId("check-summary").textContent = summary;
    byId("findings").replaceChildren(...items);
  }
}
