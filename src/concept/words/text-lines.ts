/** Lines of UTF-8 text that are decoded one at a time, so that opening them costs nothing. */
export interface TextLines {
  /** Where each line begins, and where the last ends. */
  readonly starts: Int32Array;
  readonly bytes: Uint8Array;
}

const decoder: InstanceType<typeof TextDecoder> = new TextDecoder();

export function packLines(lines: readonly string[]): TextLines {
  const starts = new Int32Array(lines.length + 1);
  for (const [at, line] of lines.entries()) starts[at + 1] = starts[at] + Buffer.byteLength(line);
  return { starts, bytes: new TextEncoder().encode(lines.join("")) };
}

export function lineAt({ starts, bytes }: TextLines, line: number): string {
  return decoder.decode(bytes.subarray(starts[line], starts[line + 1]));
}

/** What follows the key and a tab, in lines that are sorted and whose keys are ASCII. */
export function lookUp(lines: TextLines, key: string): string | undefined {
  const { starts, bytes } = lines;
  const wanted = `${key}\t`;
  for (let low = 0, high = starts.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    let order = 0;
    for (let at = 0; order === 0 && at < wanted.length; at++) {
      order = bytes[starts[middle] + at] - wanted.charCodeAt(at);
    }
    if (order === 0) return lineAt(lines, middle).slice(wanted.length);
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return undefined;
}
