// The programs on offer. A changed one is kept in the browser, under the id of what it came from.
import { createStore, del, get, keys, set, type UseStore } from "idb-keyval";
import { messageOf } from "../../support/errors.js";
import { hashOf } from "../../support/text-hash.js";
import { storedWork, workFrom } from "../stored.js";
import { type Catalogue, exampleFile, type Work } from "../work.js";
import { fetchJson, notify } from "./dom.js";

/** Two laboratories on one host keep their work apart. */
const HOME = `twinlab ${new URL(".", location.href).pathname}`;
const EXAMPLE = "example//";

export interface Offer {
  id: string;
  text: string;
}

/** An id is "origin/version/title". */
export const idOf = (origin: "given" | "link" | "own", work: Work): string =>
  `${origin}/${origin === "own" ? Date.now().toString(36) : hashOf(JSON.stringify(work))}/${work.title}`;

function textOf(id: string): string {
  const [origin, , ...title] = id.split("/");
  const from = { given: " (an earlier version, changed here)", link: " (from a link)" }[origin];
  return title.join("/") + (from ?? "");
}

/** A browser may refuse a page all storage. */
function quietly<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export class Shelf {
  private readonly store: UseStore = createStore(HOME, "programs");
  private readonly givenId: string | undefined;
  private kept: Set<string> = new Set();
  private readonly unsaved: Map<string, Work> = new Map();
  private isSaving = false;
  private readonly otherTabs: BroadcastChannel = new BroadcastChannel(HOME);
  /** What other tabs have changed since this one took it. */
  readonly changedElsewhere: Set<string> = new Set();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly given: Work | null,
  ) {
    this.givenId = given ? idOf("given", given) : undefined;
    addEventListener("beforeunload", (event) => {
      if (this.isSaving || this.unsaved.size > 0) event.preventDefault();
    });
    this.otherTabs.onmessage = ({ data: { id, isKept } }): void => {
      this.changedElsewhere.add(id);
      if (isKept) this.kept.add(id);
      else this.kept.delete(id);
    };
  }

  async lookAround(): Promise<void> {
    try {
      this.kept = new Set(await keys<string>(this.store));
    } catch {
      // The first change says that it cannot be kept.
    }
  }

  offers(): [group: string, offers: Offer[]][] {
    const { given, givenId, kept } = this;
    const marked = (id: string, name: string): string =>
      kept.has(id) ? `${name} (changed)` : name;
    const examples = this.catalogue.examples.map(({ name, summary }) => ({
      id: EXAMPLE + name,
      text: `${marked(EXAMPLE + name, name)} – ${summary}`,
    }));
    const own = [...kept]
      .filter((id) => !this.hasOriginal(id))
      .map((id) => ({ id, text: textOf(id) }));
    if (given && givenId) own.unshift({ id: givenId, text: marked(givenId, given.title) });
    return [
      ["Yours", own],
      ["Examples", examples],
    ];
  }

  hasOriginal(id: string): boolean {
    return id === this.givenId || this.catalogue.examples.some(({ name }) => id === EXAMPLE + name);
  }

  isKept(id: string): boolean {
    return this.kept.has(id);
  }

  /** What this tab had open, unless it is now given another program. */
  firstId(): string {
    const known = (id: string | null | undefined): string | undefined =>
      id && (this.hasOriginal(id) || this.kept.has(id)) ? id : undefined;
    const inTab = known(quietly(() => sessionStorage.getItem(`${HOME} ${this.givenId}`)));
    return (
      inTab ?? this.givenId ?? known(quietly(() => localStorage.getItem(HOME))) ?? this.firstExample
    );
  }

  get firstExample(): string {
    return EXAMPLE + this.catalogue.examples[0].name;
  }

  noteOpened(id: string): void {
    quietly(() => sessionStorage.setItem(`${HOME} ${this.givenId}`, id));
    quietly(() => localStorage.setItem(HOME, id));
  }

  async take(id: string): Promise<Work> {
    this.changedElsewhere.delete(id);
    if (this.kept.has(id)) return this.unsaved.get(id) ?? workFrom(await get(id, this.store));
    if (id === this.givenId) return structuredClone(this.given as Work);
    return fetchJson(exampleFile(id.slice(EXAMPLE.length)));
  }

  async keep(id: string, work: Work): Promise<void> {
    this.kept.add(id);
    this.unsaved.set(id, work);
    if (this.isSaving) return;
    this.isSaving = true;
    for (const [next, latest] of this.unsaved) {
      this.unsaved.delete(next);
      try {
        await set(next, storedWork(latest), this.store);
        this.otherTabs.postMessage({ id: next, isKept: true });
      } catch (error) {
        this.unsaved.set(next, latest);
        notify(
          `This browser does not keep your work, so download it before you leave. ${messageOf(error)}`,
        );
        break;
      }
    }
    this.isSaving = false;
  }

  async forget(id: string): Promise<void> {
    this.kept.delete(id);
    this.unsaved.delete(id);
    await del(id, this.store);
    this.otherTabs.postMessage({ id, isKept: false });
  }
}
