// Tells the host which records an activation's search had to look at. It changes no count.
import { WorkSlot } from "../layout";
import { Link, recordNumber } from "./buckets";
import { create, exists, List } from "./heap";
import { probed } from "./host";
import { Node } from "./node";
import { Entry } from "./right-memory";
import { tally, workDone } from "./state";

const records: List<i32> = create<List<i32>>();
const matches: List<i32> = create<List<i32>>();

function listRecords(first: Link, hash: i32): void {
  records.length = 0;
  for (let link = first; exists(link); link = link.next) {
    if (link.hash === hash) records.push(recordNumber(link));
  }
}

/** Which of the records block the loaded token. */
function listMatches(node: Node, first: Entry, hash: i32): void {
  const passed = workDone(WorkSlot.PassedTest);
  matches.length = 0;
  for (let entry = first; exists(entry); entry = entry.following) {
    if (entry.hash === hash) matches.push(node.fitsElement(entry.element) ? 1 : 0);
  }
  tally(WorkSlot.PassedTest, <i32>(passed - workDone(WorkSlot.PassedTest)));
}

export function tellLeftProbe(node: Node, hash: i32, comparisons: i32): void {
  listRecords(node.left.first<Link>(hash), hash);
  probed(node.leftNumber, hash, node.left.count, comparisons, records.length, records.data, 0);
}

export function tellRightProbe(node: Node, hash: i32, comparisons: i32): void {
  const right = node.right;
  const first = right.buckets.first<Entry>(hash);
  listRecords(first, hash);
  if (node.negated) listMatches(node, first, hash);
  const matched = node.negated ? matches.data : 0;
  probed(
    right.number,
    hash,
    right.buckets.count,
    comparisons,
    records.length,
    records.data,
    matched,
  );
}
