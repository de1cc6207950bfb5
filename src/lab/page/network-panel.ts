// The network at the present moment, and the choice of what is drawn.
import { counted } from "../../support/phrases.js";
import type { Drawn } from "../worker/attempt.js";
import type { Shown } from "../worker/network-view.js";
import type { RunView } from "../worker/run-view.js";
import { byId, fillSelect, legendItem } from "./dom.js";
import { colourOfPe, MOST_DRAWN_PES } from "./pe-colours.js";
import type { Service } from "./service.js";

const ZOOM_STEP = 1.3;
/** A network is first shown no smaller than this, since its text could not be read. */
const LEAST_READABLE = 0.7;

interface Listener {
  onPartition(partition: Drawn | undefined): void;
  onRule(name: string): void;
}

export class NetworkPanel {
  private readonly shown: HTMLSelectElement = byId("shown");
  private readonly scheme: HTMLSelectElement = byId("partition");
  private readonly pes: HTMLSelectElement = byId("partition-pes");
  private readonly frame: HTMLElement = byId("network");
  private svg: SVGSVGElement | undefined;
  /** Unless the user has chosen one, the network is fitted to its frame. */
  private zoom: number | undefined;

  constructor(
    private readonly runner: Service<"runner">,
    schemes: readonly string[],
    listener: Listener,
  ) {
    const { scheme, pes, frame } = this;
    scheme.append(...schemes.map((name) => new Option(name)));
    for (let count = 2; count <= MOST_DRAWN_PES; count++) pes.append(new Option(String(count)));
    pes.value = "4";
    scheme.onchange = pes.onchange = (): void => {
      pes.disabled = scheme.value === "";
      listener.onPartition(
        scheme.value ? { scheme: scheme.value, pes: Number(pes.value) } : undefined,
      );
    };
    this.shown.onchange = (): Promise<void> => {
      this.zoom = undefined;
      return this.draw();
    };
    frame.onclick = ({ target }): void => {
      const rule = (target as Element).closest<SVGElement>("[data-rule]")?.dataset.rule;
      if (rule !== undefined) listener.onRule(rule);
    };
    byId("zoom-in").onclick = (): void => this.zoomTo(Math.min(3, this.scale * ZOOM_STEP));
    byId("zoom-out").onclick = (): void => this.zoomTo(Math.max(0.1, this.scale / ZOOM_STEP));
    byId("zoom-fit").onclick = (): void => this.zoomTo(this.fit);
    new ResizeObserver(() => this.zoomTo(this.zoom)).observe(frame, { box: "border-box" });
  }

  /** For another program. */
  clear(): void {
    this.zoom = this.svg = undefined;
    for (const id of ["network", "loads", "network-summary"]) byId(id).replaceChildren();
  }

  show({ rules }: RunView): void {
    const named = rules.map(({ name, label }) => [`rule ${name}`, label] as const);
    fillSelect(this.shown, [
      ["heaviest", "the heaviest rules"],
      ["last", "the rule that fired last"],
      ...named,
    ]);
    void this.draw();
  }

  async draw(): Promise<void> {
    if (byId("network-view").hidden) return;
    const { value } = this.shown;
    const shown: Shown = value.startsWith("rule ")
      ? { kind: "named", name: value.slice(5) }
      : { kind: value === "last" ? "last" : "heaviest" };
    const [view, { drawNetwork }] = await Promise.all([
      this.runner.remote.network(shown),
      import("./network-drawing.js"),
    ]);
    if (!view) return;
    const isPartitioned = view.loads.length > 1;
    const { scrollLeft, scrollTop } = this.frame;
    this.svg = view.boxes.length > 0 ? drawNetwork(view, isPartitioned) : undefined;
    this.frame.replaceChildren(this.svg ?? "");
    this.zoomTo(this.zoom);
    this.frame.scrollTo(scrollLeft, scrollTop);
    const loads = isPartitioned ? view.loads : [];
    byId("loads").replaceChildren(
      ...loads.map((load, pe) => legendItem(colourOfPe(pe), `PE ${pe}: ${counted(load, "op")}`)),
    );
    byId("bar-meaning").textContent = isPartitioned
      ? "Bars: each PE's share."
      : "Bars: the work so far.";
    byId("network-summary").textContent = view.summary.join("\n");
  }

  private get fit(): number {
    const { width = 1, height = 1 } = this.svg?.viewBox.baseVal ?? {};
    return Math.min(
      1.2,
      (this.frame.offsetWidth - 4) / width,
      (this.frame.offsetHeight - 4) / height,
    );
  }

  private get scale(): number {
    return this.zoom ?? Math.max(LEAST_READABLE, this.fit);
  }

  private zoomTo(zoom: number | undefined): void {
    this.zoom = zoom;
    if (this.svg) this.svg.style.width = `${this.svg.viewBox.baseVal.width * this.scale}px`;
  }
}
