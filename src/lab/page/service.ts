import { type Remote, wrap } from "comlink";
import type { Services } from "../worker/main.js";
import { notify } from "./dom.js";

/** One of the worker's services, in a worker of its own. */
export class Service<Name extends keyof Services> {
  private worker: Worker | undefined;
  private services: Remote<Services> | undefined;

  constructor(private readonly name: Name) {}

  /** Ahead of need, which would start it too. */
  start(): this {
    if (!this.services) {
      this.worker = new Worker("worker.js", { type: "module", name: this.name });
      this.worker.onerror = (): void =>
        notify("A worker of this page has failed. Is the server still running? Reload the page.");
      this.services = wrap<Services>(this.worker);
    }
    return this;
  }

  get remote(): Remote<Services[Name]> {
    return this.start().services?.[this.name] as unknown as Remote<Services[Name]>;
  }

  /** Ends whatever it is doing. What it was asked is never answered. */
  end(): void {
    this.worker?.terminate();
    this.worker = this.services = undefined;
  }
}
