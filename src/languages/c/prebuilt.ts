/** What is compiled once for all programs: our runtime, and precompiled headers. Each is made when first needed. */
import type { Host } from '../../run/host.js';
import { compileCommand, type Dialect, precompileCommand } from './commands.js';
import { type Command, type Files, PREBUILT, runOwnTool, SYSTEM } from './toolchain.js';

/** A program gets the first of these that it includes. Each takes seconds to parse, and brings most of the later ones. */
export const PRECOMPILED_HEADERS = ['bits/stdc++.h', 'iostream', 'algorithm', 'vector', 'string'];

const OUTPUT = 'output';

function once(host: Host, name: string, command: () => Omit<Command, 'output'>): Files[number] {
  const key = `c-${name}`;
  const make = (): Uint8Array => runOwnTool(host, { ...command(), output: OUTPUT });
  return [name, host.supplies.kept(key, () => host.supplies.onDisk(key, make))];
}

/** The precompiled file first, then its source, which the compiler opens when it shows an error. */
export function precompiledHeader(host: Host, header: string): Files {
  const name = header.replace(/\W/g, '');
  const source = [`${name}.h`, Buffer.from(`#include <${header}>\n`)] as const;
  const args = precompileCommand(`/${PREBUILT}/${source[0]}`, OUTPUT);
  return [once(host, `${name}.pch`, () => ({ args, files: [], prebuilt: [source] })), source];
}

function runtimeObject(host: Host, source: string, header?: string): Files[number] {
  return once(host, source.replace(/\.\w+$/, '.o'), () => {
    const prebuilt = header === undefined ? [] : precompiledHeader(host, header);
    const args = compileCommand({
      dialect: source.endsWith('.c') ? 'c' : 'c++',
      file: `/${SYSTEM}/paddock/runtime/${source}`,
      output: OUTPUT,
      precompiledHeader: prebuilt[0]?.[0],
      catches: true,
    });
    return { args, files: [], prebuilt };
  });
}

export function runtimeObjects(host: Host, dialect: Dialect): Files {
  const common = [runtimeObject(host, 'runtime.c'), runtimeObject(host, 'formats.c')];
  if (dialect === 'c') return common;
  return [
    ...common,
    runtimeObject(host, 'exceptions.cpp', 'iostream'),
    runtimeObject(host, 'streams.cpp', 'iostream'),
  ];
}
