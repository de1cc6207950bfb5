const LOOKS_NUMERIC = /^[-+−]?[\d.,]+(e[-+]?\d+)?\s?(%|×|[a-zµ]{1,2})?$/i;

export function isNumericColumn(texts: readonly string[]): boolean {
  return texts.every((text) => text === "" || LOOKS_NUMERIC.test(text));
}
