import { HEADER, Kind, Section, Type } from '../../../wasm/binary/format.js';
import { Hints } from '../../../wasm/binary/hints.js';
import { counted, list, name, unsigned, Writer } from '../../../wasm/binary/writer.js';
import { Body } from './body.js';
import { type Func, typeCode } from './code.js';

type Named = Record<string, { func: Func }>;

function namesOf(named: Named): Map<Func, string> {
  return new Map(Object.entries(named).map(([key, { func }]) => [func, key]));
}

function typeOf({ parameters, result }: Func): number[] {
  return [Type.function, ...counted(parameters.map(typeCode)), ...counted(result ? [typeCode(result)] : [])];
}

/**
 * A module with `exports` and all that they call. From a module named `outer` it imports a `memory`, and only those of
 * `offered` that it uses, since V8 compiles a wrapper for each.
 */
export function assemble(offered: Named, exports: Named): Uint8Array {
  const [importNames, exportNames] = [namesOf(offered), namesOf(exports)];
  const imports: Func[] = [];
  const bodies = new Map<Func, Body>();
  const reached = new Set(exportNames.keys());
  for (const func of reached) {
    if (importNames.has(func)) {
      imports.push(func);
      continue;
    }
    const body = new Body(func);
    bodies.set(func, body);
    for (const [, callee] of body.calls) reached.add(callee);
  }

  // Each function has a type of its own, with the same index.
  const functions = [...imports, ...bodies.keys()];
  const indexes = new Map(functions.map((func, index) => [func, index]));
  const indexOf = (func: Func): number => indexes.get(func) ?? 0;
  const typeIndexes = [...bodies.keys()].map((func) => unsigned(indexOf(func)));
  const entry = (func: Func, key = ''): number[] => [...name(key), Kind.function, ...unsigned(indexOf(func))];
  const importEntries = imports.map((func) => entry(func, importNames.get(func)));
  importEntries.push([...name('memory'), Kind.memory, 0, 0]);

  const hints = new Hints();
  const code = new Writer();
  for (const [func, body] of bodies) {
    code.addCounted(() => code.add(body.linked(indexOf)));
    for (const [offset, isLikely] of body.branches) hints.branch(offset, isLikely);
    hints.endFunction(indexOf(func), false);
  }

  const module = new Writer()
    .add(HEADER)
    .addSection(Section.type, list(functions.map(typeOf)))
    .addSection(Section.import, list(importEntries.map((each) => [...name('outer'), ...each])))
    .addSection(Section.function, list(typeIndexes))
    .addSection(Section.export, list([...exportNames].map(([func, key]) => entry(func, key))));
  hints.writeTo(module);
  return module.addSection(Section.code, unsigned(bodies.size), code.bytes).bytes;
}
