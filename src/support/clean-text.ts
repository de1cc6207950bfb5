/** Text without a byte-order mark or a closing Ctrl-Z, and with "\n" for every line end. */
export function cleanText(text: string): string {
  const unmarked = text.replace(/^\ufeff+/, "");
  // Looking for one character is many times faster than a replacement that finds nothing.
  const clean = unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
  const endMark = clean.indexOf("\x1a", Math.max(0, clean.length - 512));
  const onlyPadding = endMark >= 0 && !/[^\s\p{Cc}]/u.test(clean.slice(endMark));
  return onlyPadding ? clean.slice(0, endMark) : clean;
}
