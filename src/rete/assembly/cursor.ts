// A scan of a right memory goes newest first, and may stop after a few matches. Its cursor is a child
// of the left token that ends in the next element to try, so it ranks as the best match still to come.
import { Backlog } from "./backlog";
import { Element } from "./element";
import { exists } from "./heap";
import { Node } from "./node";
import { Entry } from "./right-memory";
import { State, Token } from "./token";

export function leaveCursor(node: Node, token: Token, next: Element): void {
  if (!exists(node.cursors)) node.cursors = Backlog.make(node, true);
  const cursor = Token.make(node, token, next);
  cursor.state = State.Cursor;
  cursor.leadingTag = node.joinsLead ? next.tag : token.leadingTag;
  if (node.cursors.tokens.count === 0) node.cursors.streak = 0;
  node.cursors.add(cursor);
}

/** Frees a cursor that has left its backlog, and gives the place where its scan goes on. */
export function closeCursor(cursor: Token): Entry {
  const entry = cursor.node.awakeRight().entryOf(cursor.element);
  cursor.free();
  return entry;
}

/** Moves a cursor past its element, which is about to go. */
export function advanceCursor(cursor: Token): void {
  const node = cursor.node;
  const token = cursor.parent;
  node.cursors.tokens.remove(cursor);
  let entry = closeCursor(cursor).following;
  while (exists(entry) && entry.hash !== token.hash) entry = entry.following;
  if (exists(entry)) leaveCursor(node, token, entry.element);
}

/** Whether a token's scan has yet to come to an element. */
export function hasYetToReach(token: Token, element: Element): bool {
  let child = token.firstChild;
  while (exists(child) && child.state !== State.Cursor) child = child.nextSibling;
  return exists(child) && child.element.tag > element.tag;
}
