// TypeScript declares WebAssembly only along with the browser's globals.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }

  class Memory {
    constructor(limits: { initial: number; maximum: number; shared: true });
    readonly buffer: SharedArrayBuffer;
    grow(pages: number): number;
  }

  type Imports = object;

  class Instance {
    constructor(module: Module, imports: Imports);
    readonly exports: unknown;
  }
}
