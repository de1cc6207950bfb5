// OPS5 for the editor. The tokens are those of the language's own lexer.
import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { Kind, Lexer, type Token } from "../../ops5/syntax/lexer.js";

interface State {
  /** Lists that are open, and block comments. */
  depth: number;
  comments: number;
  /** The bar or quote of a symbol that goes on from the line before. */
  quote: string;
  /** What the next symbol is. */
  expected: "head" | "name" | "value";
  inConditions: boolean;
}

function restOfComment(stream: StringStream, state: State): string {
  while (state.comments > 0 && !stream.eol()) {
    if (stream.match("#|")) state.comments++;
    else if (stream.match("|#")) state.comments--;
    else stream.next();
  }
  return "comment";
}

function restOfQuote(stream: StringStream, state: State): string {
  if (stream.skipTo(state.quote)) {
    stream.next();
    state.quote = "";
  } else stream.skipToEnd();
  return "string";
}

function styleOf({ kind, value }: Token, state: State): string | null {
  const { expected } = state;
  state.expected = kind === Kind.open ? "head" : "value";
  if (kind === Kind.open) state.depth++;
  if (kind === Kind.close) state.depth = Math.max(0, state.depth - 1);
  if (kind === Kind.arrow || state.depth === 0) state.inConditions = false;
  if (kind & (Kind.open | Kind.close | Kind.openBrace | Kind.closeBrace)) return "bracket";
  if (kind & (Kind.attribute | Kind.caret)) return "propertyName";
  if (kind === Kind.variable) return "variableName";
  if (kind === Kind.number) return "number";
  if (kind !== Kind.symbol) return "keyword";
  if (expected !== "head") return expected === "name" ? "heading" : null;
  if (state.depth === 1 && value === "P")
    Object.assign(state, { expected: "name", inConditions: true });
  return state.inConditions && state.depth === 2 ? "typeName" : "keyword";
}

function token(stream: StringStream, state: State): string | null {
  if (state.quote) return restOfQuote(stream, state);
  if (state.comments === 0 && stream.eatSpace()) return null;
  if (state.comments === 0 && stream.match("#|")) state.comments++;
  if (state.comments > 0) return restOfComment(stream, state);
  const first = stream.peek();
  const lexer = new Lexer(stream.string);
  lexer.seek(stream.pos);
  const found = lexer.next();
  if (!found) {
    stream.skipToEnd();
    return "comment";
  }
  stream.pos = found.end;
  if (found.kind === Kind.unclosed) {
    state.quote = String(found.value);
    return "string";
  }
  return styleOf(found, state) ?? (first === "|" || first === '"' ? "string" : null);
}

const language: StreamLanguage<State> = StreamLanguage.define({
  name: "ops5",
  startState: (): State => ({
    depth: 0,
    comments: 0,
    quote: "",
    expected: "value",
    inConditions: false,
  }),
  token,
  indent: ({ depth }: State): number => 2 * depth,
  languageData: { commentTokens: { line: ";" }, closeBrackets: { brackets: ["(", "{"] } },
});

const colours: HighlightStyle = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.heading, fontWeight: "700" },
  { tag: tags.typeName, color: "var(--class)" },
  { tag: tags.propertyName, color: "var(--attribute)" },
  { tag: tags.variableName, color: "var(--variable)" },
  { tag: [tags.number, tags.string], color: "var(--constant)" },
]);

export const ops5: Extension = [language, syntaxHighlighting(colours)];
