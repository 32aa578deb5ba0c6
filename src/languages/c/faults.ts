/** How a C program goes wrong, in words that a student knows, and with the exit code that a shell would show. */
import { textOf } from '../../run/pack.js';
import { type HostCalls, inModule } from '../../wasm/calls/host-call.js';
import type { Process } from '../../wasm/process.js';

const MAX_TEXT_BYTES = 4096;

/** 128, and the number of the signal that Linux would send. */
const ExitCode = {
  illegalInstruction: 132,
  aborted: 134,
  arithmetic: 136,
  segmentation: 139,
  alarm: 142,
} as const;

export interface Fault {
  message: string;
  exitCode: number;
  hint?: string;
  file?: string;
  line?: number;
  column?: number;
}

const DIVISION: Fault = { message: 'Division by zero', exitCode: ExitCode.arithmetic };

/** By a part of V8's message. */
const TRAPS: [RegExp, Fault][] = [
  [/by zero/, DIVISION],
  [
    /unrepresentable/,
    { message: 'The result of a division does not fit its type', exitCode: ExitCode.arithmetic },
  ],
  [
    /memory access out of bounds/,
    {
      message: 'Memory access out of bounds (segmentation fault)',
      exitCode: ExitCode.segmentation,
      hint: 'Look for an index outside its array, or a pointer that is null or was never set',
    },
  ],
  [
    /signature mismatch|null function|table index/,
    {
      message: 'A call through a pointer that is null, or is no function of that type',
      exitCode: ExitCode.segmentation,
    },
  ],
];

const UNDEFINED_BEHAVIOUR: Fault = {
  message: 'The program reached a trap, or code whose behaviour is undefined',
  exitCode: ExitCode.illegalInstruction,
  hint: 'Look for a variable that is used before it is set, or a call that does not match its function',
};

export function faultOfTrap(message: string): Fault {
  return TRAPS.find(([pattern]) => pattern.test(message))?.[1] ?? UNDEFINED_BEHAVIOUR;
}

const BUILT_IN_TYPES: Partial<Record<string, string>> = {
  i: 'int',
  x: 'long long',
  d: 'double',
  c: 'char',
  b: 'bool',
  PKc: 'const char*',
};

/** Enough of the C++ ABI's mangling for what is thrown in practice. */
function typeName(mangled: string): string {
  if (mangled.includes('12basic_string')) return 'std::string';
  const parts = /^N?St/.test(mangled) ? ['std'] : [];
  for (
    let rest = mangled.replace(/^N?(St)?(3__2)?/, ''), length = parseInt(rest);
    length > 0;
    length = parseInt(rest)
  ) {
    const start = String(length).length;
    parts.push(rest.slice(start, start + length));
    rest = rest.slice(start + length);
  }
  return BUILT_IN_TYPES[mangled] ?? (parts.join('::') || mangled);
}

/** What `guest/runtime/` reports. For an exception, `file` holds what it says of itself. */
function faultOf(kind: string, detail: string, place: Pick<Fault, 'file' | 'line' | 'column'>): Fault {
  const exitCode = ExitCode.aborted;
  if (kind === 'division') return { ...DIVISION, ...place };
  if (kind === 'alarm') return { message: 'An alarm rang, and had no handler', exitCode: ExitCode.alarm };
  if (kind === 'assertion') return { message: `Assertion failed: ${detail}`, exitCode, ...place };
  if (kind === 'terminate') return { message: 'The program called std::terminate', exitCode };
  if (kind !== 'exception') return { message: 'The program called abort', exitCode };
  return {
    message: `Uncaught exception of type ${typeName(detail)}${place.file ? `: ${place.file}` : ''}`,
    exitCode,
  };
}

/** A longer text is cut. */
function textAt({ memory }: Process, pointer: number): string {
  const bytes = pointer <= 0 ? new Uint8Array() : memory.bytes.subarray(pointer, pointer + MAX_TEXT_BYTES);
  return textOf(bytes).replace(/\0.*/s, '');
}

export const FAULT_CALLS: HostCalls = inModule('paddock', {
  fault(process, kindAt: number, detail: number, file: number, line: number, column: number) {
    const kind = textAt(process, kindAt);
    if (kind === 'memory') process.stop({ kind: 'limit', limit: 'memoryBytes' });
    const fault = faultOf(kind, textAt(process, detail), { file: textAt(process, file), line, column });
    process.stop({ kind: 'exit', code: fault.exitCode, report: JSON.stringify(fault) });
  },
});
