/** The arena tier: the IR as WebAssembly, with values in a memory of its own. It finishes a run, or gives it up. */
import type { Limits } from '../../run/limits.js';
import type { Stopwatch } from '../../run/stopwatch.js';
import type { FunctionDefinition } from '../ir.js';
import type { Kernels } from '../kernel.js';
import { isStackOverflow } from '../parse.js';
import { type Ending, type Machine, runToEnd } from '../runtime/machine.js';
import { GaveUp } from './allowance.js';
import { Attempt } from './attempt.js';
import { compileForArena } from './compiler/compile.js';
import { keeper } from './keeper.js';

/** `newMachine` is given the call stack to use. The result is undefined if the run was given up. */
export type ArenaProgram = (limits: Limits, newMachine: (calls: Int32Array) => Machine) => Ending | undefined;

/** Undefined if the program is not for the arena, or the host has no WebAssembly. */
export function arenaProgram(
  main: FunctionDefinition,
  kernels: Kernels | undefined,
  stopwatch: Stopwatch,
): ArenaProgram | undefined {
  if (!kernels || typeof WebAssembly === 'undefined') return undefined;
  return keeper.compiling(stopwatch, () => compile(main, kernels));
}

function compile(main: FunctionDefinition, kernels: Kernels): ArenaProgram | undefined {
  const code = compileForArena(main, kernels);
  if (typeof code === 'string') return undefined;
  const module = keeper.newModule(code.bytes);
  return (limits, newMachine) =>
    keeper.lend((arena) => {
      const attempt = new Attempt(arena, code, limits, newMachine);
      try {
        return runToEnd(attempt.machine, () => attempt.run(module));
      } catch (error) {
        if (error instanceof GaveUp || isStackOverflow(error)) return undefined;
        throw error;
      }
    });
}
