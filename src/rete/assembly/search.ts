// Finds a node's tokens. Most programs never ask, so nodes list theirs only from the first time on.
import { root } from "./alpha";
import { create, exists, List } from "./heap";
import { Node, starters } from "./node";
import { settings } from "./state";
import { State, Token } from "./token";

const tokens: List<Token> = create<List<Token>>();

/** Lists the tokens in `tokens`, and all below them. */
function enlistAll(): void {
  while (tokens.length > 0) {
    const token = tokens.pop();
    token.enlist();
    for (let child = token.firstChild; exists(child); child = child.nextSibling) tokens.push(child);
  }
}

function startListing(): void {
  settings.listsTokens = true;
  for (let index = 0; index < starters.length; index++) {
    if (exists(starters.at(index).emptyMatch)) tokens.push(starters.at(index).emptyMatch);
  }
  enlistAll();
  for (let entry = root.memory.members.oldest(); exists(entry); entry = entry.newer) {
    for (let token = entry.element.firstToken; exists(token); token = token.nextOfElement) {
      if (!exists(token.parent)) tokens.push(token);
    }
    enlistAll();
  }
}

/** Every match at a node, in whatever state, and perhaps its cursors. The list is valid until the next call. */
export function tokensAt(node: Node, withCursors: bool = false): List<Token> {
  tokens.length = 0;
  if (node.held === 0) return tokens;
  if (!settings.listsTokens) startListing();
  for (let index = 0; index < node.listed.length; index++) {
    const token = node.listed.at(index);
    if (token.state === State.Cursor ? withCursors : token.state !== State.Block)
      tokens.push(token);
  }
  return tokens;
}
