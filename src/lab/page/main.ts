// Puts the page's parts together.
import { CATALOGUE_FILE, type Catalogue, GIVEN_FILE, type Work } from "../work.js";
import { Controls } from "./controls.js";
import { Desk } from "./desk.js";
import { byId, fetchJson, notify, notifyOf } from "./dom.js";
import { MeasurePanel } from "./measure-panel.js";
import { NetworkPanel } from "./network-panel.js";
import { RunPanel } from "./run-panel.js";
import { Shelf } from "./shelf.js";
import { Tabs } from "./tabs.js";

addEventListener("unhandledrejection", ({ reason }) => notifyOf(reason));
byId("dismiss").onclick = (): void => notify("");

async function start(): Promise<void> {
  const [catalogue, given] = await Promise.all([
    fetchJson<Catalogue>(CATALOGUE_FILE),
    fetchJson<Work | null>(GIVEN_FILE),
  ]);
  const measuring = new MeasurePanel(catalogue);
  const controls = new Controls({
    onView(view): void {
      running.show(view);
      network.show(view);
      measuring.remember(view.answers);
    },
    onProgress: (progress): void => running.showProgress(progress),
    onFault(message): void {
      running.showNotes([message]);
      views.choose(0);
    },
  });
  const running: RunPanel = new RunPanel(controls.runner);
  const network: NetworkPanel = new NetworkPanel(controls.runner, catalogue.partitions, {
    onPartition: (partition): void => controls.repartition(partition),
    onRule(name): void {
      views.choose(0);
      running.explain(name);
    },
  });
  const views: Tabs = new Tabs(byId("views"), (chosen) => {
    for (const tab of views.tabs)
      byId(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
    void network.draw();
  });
  views.choose(0);

  const shelf = new Shelf(catalogue, given);
  await shelf.lookAround();
  const desk = new Desk(shelf, {
    onChange(work, isAnother): void {
      if (isAnother) for (const panel of [running, network]) panel.clear();
      controls.change(work);
      measuring.change(work, isAnother);
    },
    onChecked: (hasErrors): void => controls.checked(hasErrors),
  });
  await desk.openFirst();
  byId("starting").remove();
}

start().catch(notifyOf);
