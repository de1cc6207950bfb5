import { clip, describeAt, InputError } from "../../support/errors.js";
import { listed } from "../../support/phrases.js";
import { type BaseData, foldWord, MOST_CONCEPTS } from "../base-data.js";
import { NO_HEAD } from "../search/plain-order.js";
import { RowsBuilder } from "../sparse.js";
import { packRows } from "../unit-rows.js";

const REPEATED = "each of these has had a row already, ignoring case, and only the first is used";
const EMPTY = "these have no weight but 0, and are left out";

/** Gathers a base from one whole vector for each concept. Weights may be negative. */
export class ConceptRows {
  private readonly concepts: string[] = [];
  private readonly seen: Set<string> = new Set();
  private readonly builder: RowsBuilder;
  /** By the reason. */
  private readonly leftOut: Map<string, { line: number; names: string[] }> = new Map();
  private signed: boolean = false;

  constructor(
    private readonly file: string,
    private readonly categories: readonly string[],
  ) {
    this.builder = new RowsBuilder(categories.length);
  }

  /** `columns` rise. Without them there is a weight for every category. */
  add(name: string, line: number, weights: readonly number[], columns?: readonly number[]): void {
    const place = { file: this.file, line };
    if (name === "") throw new InputError("this row has no concept. Name one.", place);
    if (this.concepts.length === MOST_CONCEPTS) {
      throw new InputError(`a base holds at most ${MOST_CONCEPTS} concepts.`, place);
    }
    const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    const fault = this.seen.has(foldWord(name)) ? REPEATED : largest === 0 && EMPTY;
    if (fault) {
      const group = this.leftOut.get(fault) ?? { line, names: [] };
      group.names.push(`"${clip(name)}"`);
      this.leftOut.set(fault, group);
      return;
    }
    this.seen.add(foldWord(name));
    this.concepts.push(name);
    // Weights stay as given, unless their squares would overflow or vanish.
    const unit = largest > 1e100 || largest < 1e-100 ? largest : 1;
    for (let at = 0; at < weights.length; at++) {
      if (weights[at] !== 0) this.builder.add(columns?.[at] ?? at, weights[at] / unit);
      if (weights[at] < 0) this.signed = true;
    }
    this.builder.endRow();
  }

  finish(source: string, warn?: (message: string) => void): BaseData {
    const { file, concepts, categories, signed } = this;
    if (concepts.length === 0) throw new InputError("there are no weights but 0.", { file });
    for (const [fault, { line, names }] of this.leftOut) {
      warn?.(describeAt(`warning: ${fault}: ${listed(names)}.`, { file, line }));
    }
    const rows = packRows(this.builder.rows(), signed);
    const data = { source, notice: "", concepts, aliases: [], categories, rows, heads: NO_HEAD };
    return signed ? { ...data, signed } : data;
  }
}
