/** What to add to a module, and where it goes. All of it comes last, so no index of the module's own moves. */
import { Type } from '../binary/format.js';
import { exportedFunction, type Outline, type Signature, signatureOf } from '../binary/outline.js';

export interface MeteringOptions {
  /** The imports that the module may have, as `module.name`. Any, if absent. */
  allowedImports?: ReadonlySet<string>;
  /** The memory that an instance is made with, in place of the module's own. It must hold the module's data. */
  memoryPages?: number;
  /** The functions whose nested calls count as depth. One that calls nothing never counts. */
  countsDepth?: (index: number) => boolean;
  /** Makes a load or a store near address 0 trap, as a null pointer does on a real machine. Nothing may lie there. */
  guardsNull?: boolean;
  /** Whether to carry over the module's own branch hints. Only for a module that is trusted. */
  keepsHints?: boolean;
  /** Those that are worth optimising before they first run: V8 never replaces a function while it runs. */
  optimisesAtOnce?: (index: number, hasLoops: boolean) => boolean;
  /** Exported functions that call the host first, with their own arguments. */
  watched?: readonly string[];
  /** Exported functions whose work the host does instead. */
  replaced?: readonly string[];
  /** Exported functions that are to take some of the guest's stack, so that the guest sees them recurse. */
  weighted?: readonly string[];
  /** An import `(pointer, a, b, c)` that is to call the pointer with as many arguments as it takes. */
  trampoline?: string;
}

const { i32 } = Type;

/** The host's functions, in the order of their table. */
export const HOOKS = {
  poll: { parameters: [], results: [] },
  tooDeep: { parameters: [], results: [] },
  stackFloorReached: { parameters: [], results: [] },
  growMemory: { parameters: [i32], results: [i32] },
  changeTable: { parameters: [i32], results: [i32] },
} satisfies Record<string, Signature>;

export type Hook = keyof typeof HOOKS;

/** The added functions that are not just a way to a hook. */
export const HELPERS = {
  chargeBytes: { parameters: [i32], results: [i32] },
  copy: { parameters: [i32, i32, i32], results: [] },
  fill: { parameters: [i32, i32, i32], results: [] },
  trampoline: { parameters: [i32, i32, i32, i32], results: [i32] },
  trap: { parameters: [], results: [] },
} satisfies Record<string, Signature>;

export type Helper = keyof typeof HELPERS;

export const ADDED_GLOBALS = ['fuel', 'depthLeft', 'stackFloor', 'pages'] as const;

/** What the added exports start with. A module's own may not. */
export const EXPORT_PREFIX = 'paddock.';

export interface Interception {
  name: string;
  replaces: boolean;
}

export class Plan {
  /** The hooks, then one for each interception: each has a place in the added table, and a function that calls it. */
  readonly hooks: [name: string, signature: Signature][] = Object.entries(HOOKS);
  readonly interceptions = new Map<number, Interception>();
  readonly weighted: ReadonlySet<number>;
  readonly trampolineImport: number;
  /** By the linkers' convention, the first global of a module's own. */
  readonly stackPointer: number | undefined;
  private readonly addedSignatures: Signature[] = [];

  constructor(
    readonly outline: Outline,
    readonly options: MeteringOptions,
  ) {
    const { watched = [], replaced = [], weighted = [], trampoline } = options;
    for (const name of [...watched, ...replaced]) {
      const index = exportedFunction(outline, name);
      this.interceptions.set(index, { name, replaces: replaced.includes(name) });
      this.hooks.push([name, signatureOf(outline, index)]);
    }
    this.weighted = new Set(weighted.map((name) => exportedFunction(outline, name)));
    this.trampolineImport = trampoline ? outline.importedFunctions.indexOf(trampoline) : -1;
    const first = outline.globals[outline.importedGlobals.length];
    this.stackPointer = first?.isMutable && first.type === i32 ? outline.importedGlobals.length : undefined;
  }

  get hookTable(): number {
    return this.outline.tables.length;
  }

  get signatures(): readonly Signature[] {
    return this.addedSignatures;
  }

  global(name: (typeof ADDED_GLOBALS)[number]): number {
    return this.outline.globals.length + ADDED_GLOBALS.indexOf(name);
  }

  /** The index of the function that calls a hook or an interception. */
  hook(name: string): number {
    return this.outline.functions.length + this.hooks.findIndex(([each]) => each === name);
  }

  helper(name: Helper): number {
    return this.outline.functions.length + this.hooks.length + Object.keys(HELPERS).indexOf(name);
  }

  /** Adds it if it is new. */
  signatureIndex(signature: Signature): number {
    const key = ({ parameters, results }: Signature): string => `${parameters.join()}:${results.join()}`;
    let index = this.addedSignatures.findIndex((each) => key(each) === key(signature));
    if (index < 0) index = this.addedSignatures.push(signature) - 1;
    return this.outline.signatures.length + index;
  }
}
