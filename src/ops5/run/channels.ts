import { MEGABYTE } from "../../support/address-space.js";
import { Fault } from "../fault.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { type Atom, atomText, shown } from "../syntax/atoms.js";
import type { Spelling } from "../syntax/spelling.js";
import { type Io, linesOf } from "./io.js";
import { Reader } from "./reader.js";
import { Writer } from "./writer.js";

/** A file's content is kept until it is closed, so that it is written whole or not at all. */
class OutputFile extends Writer {
  constructor(
    readonly path: string,
    private readonly pieces: Uint8Array[] = [],
  ) {
    let size = 0;
    super((text) => {
      const piece = new TextEncoder().encode(text);
      size += piece.length;
      if (size > MAX_FILE_BYTES) {
        throw new Fault(`a file can hold ${MAX_FILE_BYTES / MEGABYTE} MB, and no more.`);
      }
      pieces.push(piece);
    });
  }

  content(): Uint8Array {
    this.flush();
    const content = new Uint8Array(this.pieces.reduce((size, { length }) => size + length, 0));
    let end = 0;
    for (const piece of this.pieces) {
      content.set(piece, end);
      end += piece.length;
    }
    return content;
  }
}

/** The terminal and the open files, by the names that a program gave them. */
export class Channels {
  readonly terminal: Writer;
  /** Where `write`, the watch lines and `accept` go unless a file is named. */
  output: Writer;
  trace: Writer;
  input: Reader;
  readonly outputs: Map<Atom, OutputFile> = new Map();
  readonly inputs: Map<Atom, Reader> = new Map();
  private readonly keyboard: Reader;

  constructor(
    private readonly io: Io,
    private readonly spelling: Spelling,
  ) {
    this.terminal = new Writer((text) => io.write(text));
    this.keyboard = new Reader(
      () => {
        this.terminal.flush();
        return io.readLine();
      },
      "the input",
      spelling,
    );
    this.output = this.terminal;
    this.trace = this.terminal;
    this.input = this.keyboard;
  }

  open(name: Atom, path: Atom, mode: Atom): void {
    if (typeof name === "number" || name === "NIL") {
      throw new Fault(`a file's name must be a symbol other than nil, not ${shown(name)}.`);
    }
    if (this.outputs.has(name) || this.inputs.has(name)) {
      throw new Fault(`a file named ${shown(name)} is already open.`);
    }
    const { files } = this.io;
    if (mode === "IN") {
      const lines = linesOf(files.read(atomText(path)));
      this.inputs.set(name, new Reader(lines, `the file ${shown(name)}`, this.spelling));
    } else if (mode === "OUT") {
      files.checkWritable(atomText(path));
      this.outputs.set(name, new OutputFile(atomText(path)));
    } else throw new Fault(`a file is opened for in or out, not for ${shown(mode)}.`);
  }

  /** A name that is not open is passed over. A default that is closed returns to the terminal. */
  close(name: Atom): void {
    if (this.inputs.get(name) === this.input) this.input = this.keyboard;
    this.inputs.delete(name);
    const file = this.outputs.get(name);
    if (!file) return;
    this.outputs.delete(name);
    if (this.output === file) this.output = this.terminal;
    if (this.trace === file) this.trace = this.terminal;
    this.io.files.write(file.path, file.content());
  }

  closeAll(): void {
    this.terminal.flush();
    for (const name of [...this.outputs.keys(), ...this.inputs.keys()]) this.close(name);
  }

  /** For a new user of the engine, who has read and written nothing. */
  restart(): void {
    this.terminal.forgetColumn();
    this.keyboard.forgetLine();
  }

  /** For each new piece of work, so that a long-lived engine's reads do not add up. */
  forgetReadsPastEnd(): void {
    this.keyboard.readsPastEnd = 0;
    for (const reader of this.inputs.values()) reader.readsPastEnd = 0;
  }

  setDefault(name: Atom, use: Atom): void {
    if (use === "ACCEPT") this.input = this.reader(name);
    else if (use === "WRITE") this.output = this.writer(name);
    else if (use === "TRACE") this.trace = this.writer(name);
    else throw new Fault(`a default is for write, accept or trace, not for ${shown(use)}.`);
  }

  reader(name: Atom): Reader {
    const reader = name === "NIL" ? this.keyboard : this.inputs.get(name);
    if (!reader) throw new Fault(`no file named ${shown(name)} is open for input.`);
    return reader;
  }

  private writer(name: Atom): Writer {
    const writer = name === "NIL" ? this.terminal : this.outputs.get(name);
    if (!writer) throw new Fault(`no file named ${shown(name)} is open for output.`);
    return writer;
  }
}
