/** What we use of the WebAssembly API, which TypeScript declares only together with a browser's. */
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
    static imports(module: Module): { module: string; name: string; kind: string }[];
  }

  class Instance {
    constructor(module: Module, imports?: Record<string, Record<string, unknown>>);
    readonly exports: Record<string, unknown>;
  }

  class Memory {
    constructor(limits: { initial: number });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }

  class Global<Value = number> {
    constructor(type: { value: string; mutable: boolean }, value: Value);
    value: Value;
  }

  class CompileError extends Error {}
  class RuntimeError extends Error {}
  class Exception {}

  function validate(bytes: Uint8Array): boolean;
}
