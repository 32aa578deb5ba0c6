/**
 * Rewrites a module so that it counts its own steps, and asks the host before it grows.
 *
 * The host's hooks sit in an added table, because added imports would move the index of every function. A second,
 * tiny module puts them there: only a module can make a function that a table accepts.
 */
import { HEADER, Kind, Op, PAGE_BYTES, Section, Type } from '../binary/format.js';
import { itemsOf, type Outline, readOutline, type Signature, type Size } from '../binary/outline.js';
import { ModuleRefused, Reader } from '../binary/reader.js';
import { checkSegments } from '../binary/segments.js';
import { checkWasiSignatures } from '../binary/wasi-signatures.js';
import { counted, list, name, unsigned, Writer } from '../binary/writer.js';
import { code, constant } from './assembly.js';
import { BodyWriter } from './bodies.js';
import { addedFunctions } from './helpers.js';
import { ADDED_GLOBALS, EXPORT_PREFIX, type MeteringOptions, Plan } from './plan.js';

/** Addresses are compared as signed numbers. */
export const MAX_MEMORY_BYTES = 2 ** 31 - PAGE_BYTES;

/** Tables are outside the memory limit. Clang's own has 37,000 entries. */
const MAX_TABLES = 4;
const MAX_TABLE_ENTRIES = 65_536;

/** The types that the host can save and put back. */
const RESTORABLE_TYPES: number[] = [Type.i32, Type.i64, Type.f32, Type.f64];

/** About how much longer metered code is. */
const GROWTH = 1.25;

export interface MeteredBytes {
  module: Uint8Array;
  wiring: Uint8Array;
  /** The size of its memory as the guest first sees it. There may be more behind that, ready for it to grow into. */
  initialPages: number;
}

function checkImports({ importedFunctions, importedGlobals }: Outline, allowed?: ReadonlySet<string>): void {
  const foreign = allowed && (importedFunctions.find((each) => !allowed.has(each)) ?? importedGlobals[0]);
  if (foreign) throw new ModuleRefused(`it imports ${foreign}, which does not exist here`);
}

function encodeSignature({ parameters, results }: Signature): number[] {
  return [Type.function, ...counted(parameters), ...counted(results)];
}

function encodeSize({ initial, max = Infinity }: Size, most: number): number[] {
  return [1, ...unsigned(initial), ...unsigned(Math.max(Math.min(max, most), initial))];
}

function tables({ outline, hooks }: Plan): number[] {
  if (outline.tables.length > MAX_TABLES || outline.tables.some(({ initial }) => initial > MAX_TABLE_ENTRIES))
    throw new ModuleRefused(`it may have at most ${MAX_TABLES} tables of ${MAX_TABLE_ENTRIES} entries`);
  const hookTable = { type: Type.funcref, initial: hooks.length, max: hooks.length };
  return list(
    [...outline.tables, hookTable].map((table) => [table.type, ...encodeSize(table, MAX_TABLE_ENTRIES)]),
  );
}

/** The start function becomes an export, so that it too runs under a meter that is ready. */
function addedExports(plan: Plan, writtenGlobals: Set<number>): number[][] {
  const { outline, stackPointer } = plan;
  const own = [...outline.exports.keys()].find((each) => each.startsWith(EXPORT_PREFIX));
  if (own) throw new ModuleRefused(`it exports ${own}, a name that is taken`);
  if ([...writtenGlobals].some((index) => !RESTORABLE_TYPES.includes(outline.globals[index]?.type ?? 0)))
    throw new ModuleRefused('it writes to a global that holds no number');
  const exports: [string, number, number | undefined][] = [
    ['memory', Kind.memory, 0],
    ['hooks', Kind.table, plan.hookTable],
    ['trap', Kind.function, plan.helper('trap')],
    ['start', Kind.function, outline.start],
    ['stackPointer', Kind.global, stackPointer],
  ];
  for (const global of ADDED_GLOBALS) exports.push([global, Kind.global, plan.global(global)]);
  for (const index of writtenGlobals) exports.push([`state.${index}`, Kind.global, index]);
  return exports.flatMap(([each, kind, index]) =>
    index === undefined ? [] : [code(name(EXPORT_PREFIX + each), kind, unsigned(index))],
  );
}

function wiring({ hooks }: Plan): Uint8Array {
  const imports = hooks.map(([hook], index) =>
    code(name('hooks'), name(hook), Kind.function, unsigned(index)),
  );
  const table = code(name('guest'), name('table'), Kind.table, Type.funcref, 0, 0);
  const elements = code(0, constant(0), Op.end, list(hooks.map((_, index) => unsigned(index))));
  return new Writer()
    .add(HEADER)
    .addSection(Section.type, list(hooks.map(([, signature]) => encodeSignature(signature))))
    .addSection(Section.import, list([...imports, table]))
    .addSection(Section.element, list([elements])).bytes;
}

/** Throws `ModuleRefused`. The module's own custom sections are dropped. */
export function meterModule(
  bytes: Uint8Array,
  optionsFor: (outline: Outline) => MeteringOptions = () => ({}),
): MeteredBytes {
  const outline = readOutline(bytes);
  const options = optionsFor(outline);
  checkImports(outline, options.allowedImports);
  checkWasiSignatures(outline);
  checkSegments(outline, options.memoryPages ?? outline.memory.initial);
  const plan = new Plan(outline, options);
  const { sections } = outline;

  const bodies = new BodyWriter(plan, Math.ceil(bytes.length * GROWTH));
  let index = outline.importedFunctions.length;
  itemsOf(sections.get(Section.code), (reader) => bodies.add(index++, reader.take(reader.unsigned())));
  const added = addedFunctions(plan);
  for (const { body } of added) {
    bodies.code.add(counted(code(0, body, Op.end)));
    bodies.hints.endFunction(index++, false);
  }
  const addedTypes = added.map(({ signature }) => unsigned(plan.signatureIndex(signature)));

  const module = new Writer(bodies.code.length + Math.ceil(bytes.length / 2)).add(HEADER);
  const keep = (...ids: number[]): void => {
    for (const id of ids) if (sections.has(id)) module.addSection(id, sections.get(id) ?? []);
  };
  const extend = (id: number, items: number[][]): void => {
    const reader = new Reader(sections.get(id) ?? Uint8Array.of(0));
    const count = unsigned(reader.unsigned() + items.length);
    module.addSection(id, count, reader.bytes.subarray(reader.offset), items.flat());
  };
  const memory = { ...outline.memory, initial: options.memoryPages ?? outline.memory.initial };
  extend(Section.type, plan.signatures.map(encodeSignature));
  keep(Section.import);
  extend(Section.function, addedTypes);
  module.addSection(Section.table, tables(plan));
  module.addSection(Section.memory, list([encodeSize(memory, MAX_MEMORY_BYTES / PAGE_BYTES)]));
  keep(Section.tag);
  extend(
    Section.global,
    ADDED_GLOBALS.map(() => code(Type.i32, 1, constant(0), Op.end)),
  );
  extend(Section.export, addedExports(plan, bodies.writtenGlobals));
  keep(Section.element, Section.dataCount);
  bodies.hints.writeTo(module);
  module.addSection(Section.code, unsigned(index - outline.importedFunctions.length), bodies.code.bytes);
  keep(Section.data);
  return {
    module: module.bytes,
    wiring: wiring(plan),
    initialPages: Math.min(memory.initial, outline.memory.initial),
  };
}
