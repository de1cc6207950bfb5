import { clip } from "../../../support/errors.js";
import type { Plan } from "../../semantics/plan.js";
import { looksLikeCode } from "../../syntax/codes.js";
import { Kind, Lexer } from "../../syntax/lexer.js";
import type { Findings } from "./findings.js";

/** An application's "02134" stays a string, so a bare 02134 in its rules never equals it. */
export function warnOfCodesAsNumbers({ sources }: Plan, findings: Findings): void {
  for (const source of sources.filter(({ spelling }) => spelling.keepsCase)) {
    const lexer = new Lexer(source.text);
    for (let token = lexer.next(); token; token = lexer.next()) {
      const word = token.kind === Kind.number && !token.problem && source.slice(token);
      // In a rule, 1e6 is a million.
      if (!word || /e/i.test(word) || !looksLikeCode(word)) continue;
      const message = `${clip(word)} is the number ${token.value}, which equals no string.`;
      findings.warn("missing-quotes", source, token, () => ({
        message,
        suggestion: `"${clip(word)}"`,
      }));
    }
  }
}
