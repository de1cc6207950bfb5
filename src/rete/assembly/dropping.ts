// Frees the records that no rule needs any more. ../network counts their users.
import { AlphaNode } from "./alpha";
import { AlphaMemory } from "./alpha-memory";
import { abandon } from "./backlog";
import { endRound } from "./deferral";
import { deleteToken } from "./flow";
import { destroy, exists, none } from "./heap";
import { JoinTest, Node } from "./node";
import { RightMemory } from "./right-memory";
import { tokensAt } from "./search";
import { State } from "./token";

/** For a node without children. */
export function emptyNode(node: Node): void {
  endRound();
  const tokens = tokensAt(node);
  while (tokens.length > 0) {
    const token = tokens.pop();
    // It has not stopped matching, so this is no loss to note.
    if (token.state === State.Fired) token.state = State.Loose;
    deleteToken(token);
  }
}

function dropJoinTests(first: JoinTest): void {
  for (let test = first; exists(test); ) {
    const next = test.next;
    if (exists(test.expression)) test.expression.destroy();
    destroy(test);
    test = next;
  }
}

/** For a node without children or tokens. */
export function dropNode(node: Node): void {
  const last = node.siblings.pop();
  if (last !== node) node.siblings.put(node.position, last);
  last.position = node.position;

  if (node.isLinked) node.unlink();
  if (exists(node.passCounts)) node.passCounts.destroy();
  abandon(node.backlog);
  abandon(node.cursors);
  if (exists(node.leftIndex)) destroy(node.leftIndex);
  if (exists(node.places)) node.places.destroy();
  if (exists(node.left)) node.left.destroy();
  if (exists(node.listed)) node.listed.destroy();
  dropJoinTests(node.firstTest);
  dropJoinTests(node.firstPairTest);
  node.children.destroy();
  destroy(node);
}

export function dropIndex(source: AlphaMemory, index: RightMemory): void {
  source.indexes.remove(index);
  index.destroy();
}

/** For a memory without nodes or indexes. */
export function dropAlphaMemory(test: AlphaNode): void {
  const dropped = test.memory;
  test.memory = none<AlphaMemory>();
  dropped.members.destroy();
  dropped.indexes.destroy();
  dropped.heads.destroy();
  dropped.linked.destroy();
  destroy(dropped);
}

/** For a test without children or a memory. */
export function dropTest(test: AlphaNode): void {
  test.parent.removeChild(test);
  if (exists(test.expression)) test.expression.destroy();
  destroy(test);
}
