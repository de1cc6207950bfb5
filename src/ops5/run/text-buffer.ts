const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const HALF_A_PAIR = /\p{Cs}/u;

const ZERO = 48;
const MINUS = 45;
/** With its sign. */
const LONGEST_INTEGER = 11;

/** Gathers text as UTF-8. Joining strings would leave garbage for each piece. */
export class TextBuffer {
  private bytes = new Uint8Array(256);
  private end = 0;
  /** What comes before the bytes. Only text that UTF-8 cannot hold needs it. */
  private earlier = "";

  /** Roughly, in bytes. */
  get size(): number {
    return this.earlier.length + this.end;
  }

  addAscii(unit: number): void {
    if (this.end === this.bytes.length) this.makeRoom(1);
    this.bytes[this.end++] = unit;
  }

  /** Gives the offset of the text's last line break, or -1. */
  add(text: string): number {
    if (this.end + text.length > this.bytes.length) this.makeRoom(text.length);
    const { bytes, end } = this;
    let lineEnd = -1;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit > 127) return this.addUnicode(text);
      if (unit === 10) lineEnd = at;
      bytes[end + at] = unit;
    }
    this.end += text.length;
    return lineEnd;
  }

  /** For a whole number that fits in 31 bits. Gives the number of its characters. */
  addInteger(value: number): number {
    if (this.end + LONGEST_INTEGER > this.bytes.length) this.makeRoom(LONGEST_INTEGER);
    const { bytes, end: start } = this;
    let rest = Math.abs(value) | 0;
    let end = start + 1;
    if (value < 0) bytes[end++ - 1] = MINUS;
    for (let power = 10; power <= rest; power *= 10) end++;
    this.end = end;
    do {
      const tens = (rest / 10) | 0;
      bytes[--end] = ZERO + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
    return this.end - start;
  }

  /** Gives the text so far, and starts afresh. */
  take(): string {
    const text = this.earlier + decoder.decode(this.bytes.subarray(0, this.end));
    this.earlier = "";
    this.end = 0;
    return text;
  }

  private addUnicode(text: string): number {
    if (HALF_A_PAIR.test(text)) this.earlier = this.take() + text;
    else {
      this.makeRoom(text.length * 3);
      this.end += encoder.encodeInto(text, this.bytes.subarray(this.end)).written;
    }
    return text.lastIndexOf("\n");
  }

  private makeRoom(count: number): void {
    if (this.end + count <= this.bytes.length) return;
    const larger = new Uint8Array((this.end + count) * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
