import { create, exists, List } from "./heap";
import { Node } from "./node";
import { State, Token } from "./token";

const tokens: List<Token> = create<List<Token>>();

/** Every token at a node, in whatever state. The list is valid until the next call. */
export function tokensAt(node: Node): List<Token> {
  tokens.length = 0;
  if (node.held === 0) return tokens;
  if (!exists(node.parent)) {
    for (let entry = node.first.members.oldest(); exists(entry); entry = entry.newer) {
      for (let token = entry.element.firstToken; exists(token); token = token.nextOfElement) {
        if (token.node === node && token.state !== State.Block) tokens.push(token);
      }
    }
    return tokens;
  }
  const parents = tokensAt(node.parent).length;
  for (let index = 0; index < parents; index++) {
    for (let token = tokens.at(index).firstChild; exists(token); token = token.nextSibling) {
      if (token.node === node) tokens.push(token);
    }
  }
  tokens.length -= parents;
  memory.copy(tokens.data, tokens.data + 4 * parents, 4 * tokens.length);
  return tokens;
}
