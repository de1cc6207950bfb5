import type { Declarations } from "../semantics/declarations.js";
import type { Atom } from "../syntax/atoms.js";
import { Template } from "./template.js";

type Need =
  /** Some class is known only when the program runs, so all elements share a template. */
  | "one-template"
  /** Every `write` must keep count of the column, and look for a file's name. */
  | "columns";

/** What the translation of each part must know about the whole program. */
export class Schema {
  private readonly needs = new Set<Need>();
  private readonly templates = new Map<Atom | undefined, Template>();

  constructor(readonly declarations: Declarations) {
    for (const className of declarations.classes.keys()) this.templateOf(className);
  }

  /** Stays the same over a translation only if that learnt nothing new. */
  get state(): string {
    const revisions = [...this.templates.values()].map((template) => template.revisions);
    return [...this.needs, ...revisions].join();
  }

  has(need: Need): boolean {
    return this.needs.has(need);
  }

  require(need: Need): void {
    if (need === "one-template" && !this.has(need)) this.templates.clear();
    this.needs.add(need);
  }

  /** `className` is undefined where the program leaves it open. */
  templateOf(className: Atom | undefined): Template {
    if (className === undefined) this.require("one-template");
    const key = this.has("one-template") ? undefined : className;
    const template = this.templates.get(key) ?? new Template(key, this.declarations);
    this.templates.set(key, template);
    return template;
  }

  definitions(): string[] {
    return [...this.templates.values()].flatMap((template) => template.definitions());
  }
}
