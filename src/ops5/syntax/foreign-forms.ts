import { Kind, type Token } from "./lexer.js";

const isOperator = (token: Token | undefined): boolean =>
  token !== undefined && /^(?:[-+*%]|\/\/?)$/.test(String(token.value));

const COMPUTE = " Arithmetic is written (compute <a> + 1), with the operator between its values.";

/** Advice for a token that the grammar refuses, where another language would take it. */
export function foreignAdvice(tokens: readonly Token[], at: number): string | undefined {
  const [before, found, next] = [tokens[at - 1], tokens[at], tokens.at(at + 1)];
  const opens = before.kind === Kind.open;
  const isInConditions = !tokens.slice(0, at).some(({ kind }) => kind === Kind.arrow);
  if (isOperator(found) && (opens || before.value === "COMPUTE")) return COMPUTE;
  if (opens && found.kind & (Kind.variable | Kind.number) && isOperator(next)) return COMPUTE;
  if (tokens[1].value !== "P" || !isInConditions) return undefined;
  const isOpen = found.kind === Kind.open;
  if (isOpen && (isOperator(next) || isOperator(tokens.at(at + 2)))) return COMPUTE;
  const word = String((isOpen ? before : found).value);
  if (/^(?:NOT|!|~)$/.test(word)) return " A condition is negated by a minus: - (order ^paid yes).";
  if (/^(?:AND|&&)$/.test(word)) return " Conditions need nothing between them: all must match.";
  if (word === "OR") return " Write a rule for each case, or << a b >> for one of several values.";
  if (word === "TEST") return " A test stands in its element's condition: (order ^total > 100).";
  return undefined;
}
