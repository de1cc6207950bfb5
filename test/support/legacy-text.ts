import iconv from "iconv-lite";

/** iconv-lite cannot write ISO-2022-JP, which is EUC-JP's codes less 0x80, between escapes. */
function jis(text) {
  const euc = iconv.encode(text, "euc-jp").toString("latin1");
  const lowered = (run) => Buffer.from(run, "latin1").map((byte) => byte - 0x80);
  return Buffer.from(euc.replace(/[\x80-\xff]+/g, (run) => `\x1b$B${lowered(run)}\x1b(B`));
}

/** Text as a program that knows only a legacy code page would save it. */
export function savedAs(encoding, text) {
  return encoding === "iso-2022-jp" ? jis(text) : iconv.encode(text, encoding);
}
