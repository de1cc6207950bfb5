// `twinlab speedup` on modelled machines: the request, and the curves as they fill in.
import { proxy } from "comlink";
import { messageOf } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import { INPUT_FILE, type Request } from "../command.js";
import type { Catalogue, Work } from "../work.js";
import type { StudyView } from "../worker/study.js";
import { byId, copy, download, element, fillSelect, linkButton } from "./dom.js";
import { Service } from "./service.js";
import { TimelineDrawing } from "./timeline.js";

const FIRST_MACHINE = "presto";

function choice(value: string, title: string): HTMLElement {
  return element(
    "label",
    { title },
    element("input", { type: "checkbox", value, checked: value === FIRST_MACHINE }),
    ` ${value}`,
  );
}

function ticked(id: string): string[] {
  return [...byId(id).querySelectorAll<HTMLInputElement>(":checked")].map(({ value }) => value);
}

export class MeasurePanel {
  private readonly measurer: Service<"measurer"> = new Service("measurer");
  private readonly timeline: TimelineDrawing = new TimelineDrawing();
  private readonly point: HTMLSelectElement = byId("point");
  private work!: Work;
  /** The program's answers in its last run. */
  private answers: readonly string[] = [];
  private isBusy = false;

  constructor({ machines, schemes, version }: Catalogue) {
    byId("machines").append(...machines.map(({ name, description }) => choice(name, description)));
    byId("schemes").append(...schemes.map((name) => choice(name, "")));
    byId("request").onsubmit = (event): void => {
      event.preventDefault();
      void this.measure();
    };
    byId("cancel").onclick = (): void => {
      this.cancel();
      byId("measure").focus();
      this.say("Cancelled.");
    };
    this.point.onchange = (): Promise<void> => this.showTimeline();
    byId("copy-command").onclick = (): Promise<void> =>
      copy(byId("command").textContent ?? "", "command");
    byId("download-report").onclick = async (): Promise<void> => {
      const report = await this.measurer.remote.report({
        twinlab: version,
        computer: navigator.userAgent,
      });
      if (report) download("report.html", report);
    };
  }

  change(work: Work, isAnother: boolean): void {
    this.work = work;
    this.answers = [];
    this.cancel();
    if (isAnother) byId("study").hidden = true;
    this.say(byId("study").hidden ? "" : "The program has changed since these figures.");
  }

  remember(answers: readonly string[]): void {
    this.answers = answers;
  }

  private say(status: string, isError: boolean = false): void {
    byId("measure-status").textContent = status;
    byId("measure-status").classList.toggle("error", isError);
  }

  private setBusy(isBusy: boolean, isWhole: boolean = false): void {
    this.isBusy = isBusy;
    byId("cancel").hidden = !isBusy;
    byId<HTMLButtonElement>("download-report").disabled = this.point.disabled = !isWhole;
  }

  private cancel(): void {
    if (!this.isBusy) return;
    this.measurer.end();
    this.setBusy(false);
  }

  private async measure(): Promise<void> {
    this.cancel();
    const request: Request = {
      machines: ticked("machines"),
      schemes: ticked("schemes"),
      pes: byId<HTMLInputElement>("pes").value,
    };
    const work = structuredClone(this.work);
    this.setBusy(true);
    this.timeline.show(undefined);
    byId("study").hidden = true;
    this.say("Running it on one PE…");
    try {
      const onGrowth = (growth: StudyView | number): void => {
        if (!this.isBusy) return;
        if (typeof growth === "number")
          this.say(`Running it on one PE: ${counted(growth, "firing")}…`);
        else this.show(growth, work);
      };
      const view = await this.measurer.remote.measure(
        work,
        [...this.answers],
        request,
        proxy(onGrowth),
      );
      this.show(view, work);
      this.setBusy(false, true);
      this.say(`${counted(view.total, "point")}, simulated.`);
      this.point.selectedIndex = view.endOfCurve;
      await this.showTimeline();
    } catch (error) {
      this.setBusy(false);
      this.say(messageOf(error), true);
    }
  }

  private show(
    { charts, figures, points, total, command, input, notes }: StudyView,
    work: Work,
  ): void {
    byId("study").hidden = false;
    // The report's own markup, in which a user's text is escaped.
    byId("charts").innerHTML = charts;
    byId("figures").innerHTML = figures;
    byId("study-notes").textContent = notes.join("\n");
    byId("command").textContent = command;
    fillSelect(
      this.point,
      points.map((name, at) => [String(at), name]),
    );
    this.say(`${points.length} of ${counted(total, "point")}…`);
    const files =
      work.bundled === undefined ? work.files.filter(({ kind }) => kind !== "commands") : [];
    const answers = input === undefined ? [] : [{ name: INPUT_FILE, text: input }];
    const links = [...files, ...answers].flatMap(({ name, text }) => [
      " ",
      linkButton(name, () => download(name, text)),
    ]);
    byId("needed").replaceChildren(
      links.length > 0 ? "Run the command beside these files:" : "",
      ...links,
    );
  }

  private async showTimeline(): Promise<void> {
    this.timeline.show(await this.measurer.remote.timeline(this.point.selectedIndex));
  }
}
