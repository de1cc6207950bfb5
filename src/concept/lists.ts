// The stored lists: for each concept, the others in falling order of plain similarity.
import { JobPool } from "../machines/pool.js";
import { InputError } from "../support/errors.js";
import { builtModule } from "../support/package.js";
import type { ReportProgress } from "../support/progress.js";
import type { BaseData } from "./base-data.js";
import { PlainOrder } from "./search/plain-order.js";
import { shareRows, type UnitRows, vectorOf } from "./unit-rows.js";

/** On WordNet, about 98% of searches for ten concepts end within a head this long. */
const HEAD_LENGTH = 512;
/** The work grows with the square of the concepts. */
const MOST_CONCEPTS_WITH_LISTS = 200_000;
const KEYS_PER_JOB = 2048;

interface HeadsJob {
  rows: UnitRows;
  /** Shared by all jobs, each of which fills the part for its own keys. */
  heads: Uint32Array;
  length: number;
  firstKey: number;
  endKey: number;
}

/** Runs in a worker. */
export function fillHeads({ rows, heads, length, firstKey, endKey }: HeadsJob): void {
  const order = new PlainOrder(rows);
  for (let key = firstKey; key < endKey; key++) {
    heads.set(order.headOf(vectorOf(rows, key), length), key * length);
  }
}

/** The same base with the head of every list, worked out on all cores. */
export async function withLists(data: BaseData, report: ReportProgress): Promise<BaseData> {
  const count = data.concepts.length;
  if (data.signed) {
    throw new InputError(
      "Lists serve pruning, which negative weights rule out. Leave out --lists.",
    );
  }
  if (count > MOST_CONCEPTS_WITH_LISTS) {
    throw new InputError(
      `Lists are stored for at most ${MOST_CONCEPTS_WITH_LISTS} concepts, and this base has ${count}. It can be searched without them.`,
    );
  }
  const length = Math.min(HEAD_LENGTH, count);
  const heads = new Uint32Array(new SharedArrayBuffer(count * length * 4));
  const rows = shareRows(data.rows);
  const pool = new JobPool();
  let done = 0;
  async function fill(firstKey: number): Promise<void> {
    const endKey = Math.min(count, firstKey + KEYS_PER_JOB);
    const input: HeadsJob = { rows, heads, length, firstKey, endKey };
    await pool.run({ module: builtModule("concept/lists.js"), export: "fillHeads", input });
    done += endKey - firstKey;
    report(done, count);
  }
  try {
    const jobs = Math.ceil(count / KEYS_PER_JOB);
    await Promise.all(Array.from({ length: jobs }, (_, job) => fill(job * KEYS_PER_JOB)));
  } finally {
    await pool.close();
  }
  return { ...data, heads };
}
