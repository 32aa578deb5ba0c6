/** Reads all of a module that metering needs to know, apart from the instructions of its functions. */
import { HEADER, Kind, Op, Section, Type } from './format.js';
import { readValueType, skipImmediates } from './immediates.js';
import { ModuleRefused, Reader } from './reader.js';

export interface Signature {
  parameters: number[];
  results: number[];
}

export interface Size {
  initial: number;
  max: number | undefined;
}

export interface Outline {
  /** The content of each section but the custom ones. */
  sections: Map<number, Uint8Array>;
  customSections: Map<string, Uint8Array>;
  signatures: Signature[];
  /** As `module.name`. They have the first indices. */
  importedFunctions: string[];
  importedGlobals: string[];
  /** The index of each function's signature, imported ones included. */
  functions: number[];
  globals: { type: number; isMutable: boolean }[];
  tables: (Size & { type: number })[];
  memory: Size;
  exports: Map<string, { kind: number; index: number }>;
  start: number | undefined;
}

function validate(bytes: Uint8Array): void {
  if (WebAssembly.validate(bytes)) return;
  try {
    new WebAssembly.Module(bytes);
  } catch (error) {
    throw new ModuleRefused(`it is not valid: ${(error as Error).message.replace(/^\S+: /, '')}`);
  }
  throw new ModuleRefused('it is not valid');
}

function readSize(reader: Reader): Size {
  const flags = reader.byte();
  if (flags > 1) throw new ModuleRefused('it has a shared or a 64-bit memory or table');
  return { initial: reader.unsigned(), max: flags === 1 ? reader.unsigned() : undefined };
}

function readSignature(reader: Reader): Signature {
  if (reader.byte() !== Type.function) throw new ModuleRefused('it defines a type that is no function');
  const types = (): number[] => reader.list(() => readValueType(reader));
  return { parameters: types(), results: types() };
}

function readGlobalType(reader: Reader): Outline['globals'][number] {
  return { type: readValueType(reader), isMutable: reader.byte() === 1 };
}

export function skipExpression(reader: Reader): void {
  for (let opcode = reader.byte(); opcode !== Op.end; opcode = reader.byte()) skipImmediates(opcode, reader);
}

function readSections(bytes: Uint8Array): Pick<Outline, 'sections' | 'customSections'> {
  const sections = new Map<number, Uint8Array>();
  const customSections = new Map<string, Uint8Array>();
  for (const reader = new Reader(bytes, HEADER.length); !reader.isAtEnd;) {
    const id = reader.byte();
    const content = new Reader(reader.take(reader.unsigned()));
    if (id > Section.tag) throw new ModuleRefused(`it has a section of kind ${id}`);
    if (id === Section.custom) customSections.set(content.name(), content.bytes.subarray(content.offset));
    else sections.set(id, content.bytes);
  }
  return { sections, customSections };
}

/** The items of a section, which may be absent. */
export function itemsOf<Item>(content: Uint8Array | undefined, item: (reader: Reader) => Item): Item[] {
  if (!content) return [];
  const reader = new Reader(content);
  return reader.list(() => item(reader));
}

function readImports(
  content: Uint8Array | undefined,
): Pick<Outline, 'importedFunctions' | 'importedGlobals' | 'functions' | 'globals'> {
  const imports: ReturnType<typeof readImports> = {
    importedFunctions: [],
    importedGlobals: [],
    functions: [],
    globals: [],
  };
  itemsOf(content, (reader) => {
    const name = `${reader.name()}.${reader.name()}`;
    const kind = reader.byte();
    if (kind === Kind.function) {
      imports.importedFunctions.push(name);
      imports.functions.push(reader.unsigned());
    } else if (kind === Kind.global) {
      imports.importedGlobals.push(name);
      imports.globals.push(readGlobalType(reader));
    } else {
      throw new ModuleRefused(`it imports ${name}, which is not a function`);
    }
  });
  return imports;
}

/** Throws `ModuleRefused`. Validity is what keeps the module's own code away from all that is added to it. */
export function readOutline(bytes: Uint8Array): Outline {
  validate(bytes);
  const { sections, customSections } = readSections(bytes);
  const imports = readImports(sections.get(Section.import));
  const [memory, ...others] = itemsOf(sections.get(Section.memory), readSize);
  if (!memory || others.length > 0) throw new ModuleRefused('it must have exactly one memory');
  const ownGlobals = itemsOf(sections.get(Section.global), (reader) => {
    const global = readGlobalType(reader);
    skipExpression(reader);
    return global;
  });
  const exports = itemsOf(
    sections.get(Section.export),
    (reader) => [reader.name(), { kind: reader.byte(), index: reader.unsigned() }] as const,
  );
  const start = sections.get(Section.start);
  return {
    ...imports,
    sections,
    customSections,
    signatures: itemsOf(sections.get(Section.type), readSignature),
    functions: imports.functions.concat(
      itemsOf(sections.get(Section.function), (reader) => reader.unsigned()),
    ),
    globals: imports.globals.concat(ownGlobals),
    tables: itemsOf(sections.get(Section.table), (reader) => ({
      type: readValueType(reader),
      ...readSize(reader),
    })),
    memory,
    exports: new Map(exports),
    start: start && new Reader(start).unsigned(),
  };
}

/** By function index. Imported functions have none. */
export function bodiesOf({ sections, importedFunctions }: Outline): (Uint8Array | undefined)[] {
  const bodies = itemsOf(sections.get(Section.code), (reader) => reader.take(reader.unsigned()));
  return [...importedFunctions.map(() => undefined), ...bodies];
}

export function signatureOf({ signatures, functions }: Outline, index: number): Signature {
  const signature = signatures[functions[index] ?? -1];
  if (!signature) throw new ModuleRefused(`it has no function ${index}`);
  return signature;
}

export function exportedFunction({ exports }: Outline, name: string): number {
  const found = exports.get(name);
  if (found?.kind !== Kind.function) throw new ModuleRefused(`it has no function ${name}`);
  return found.index;
}

/** The functions that a linker put in the first table, by their place in it. */
export function linkedTable({ sections }: Outline): (number | undefined)[] {
  const reader = new Reader(sections.get(Section.element) ?? new Uint8Array());
  const isPlain = reader.unsigned() === 1 && reader.byte() === 0 && reader.byte() === Op.i32Const;
  if (!isPlain) throw new ModuleRefused('its table is not laid out as a linker does it');
  const unused = new Array<number | undefined>(reader.unsigned()).fill(undefined);
  reader.byte();
  return unused.concat(reader.list(() => reader.unsigned()));
}

const FUNCTION_NAMES = 1;

/** From the name section, which nothing has validated. It is empty if that is absent or damaged. */
export function functionNames({ customSections, functions }: Outline): Map<number, string> {
  const names = new Map<number, string>();
  try {
    for (const parts = new Reader(customSections.get('name') ?? new Uint8Array()); !parts.isAtEnd;) {
      const [id, part] = [parts.byte(), new Reader(parts.take(parts.unsigned()))];
      const count = id === FUNCTION_NAMES ? Math.min(part.unsigned(), functions.length) : 0;
      for (let left = count; left > 0; left--) names.set(part.unsigned(), part.name());
    }
  } catch (error) {
    if (!(error instanceof ModuleRefused)) throw error;
    names.clear();
  }
  return names;
}
