import type { Comparison } from './operation.js';

/**
 * A promise that an operation has Python's meaning on some kind of operands, at the steps that `costs.ts` gives, so that
 * the arena may work that case out itself. `arena/kernels` defines each one.
 */
export type Kernel =
  | `${'add' | 'subtract' | 'multiply' | 'floorDivide' | 'modulo' | 'power' | 'negate' | 'absolute'}Integers`
  | `${'index' | 'measure' | 'join' | 'repeat' | 'search'}${'Lists' | 'Texts'}`
  | `${'store' | 'push' | 'pop'}Lists`
  | Comparison
  | 'truth'
  | 'not'
  | 'and'
  | 'or'
  | 'xor'
  | 'toInteger'
  | 'toText'
  | 'splitWords'
  | 'splitFields'
  | 'readLine'
  | 'printLine';

/** By an operation's name and number of operands, as in `+/2`. Only `readLine` may read input. */
export type Kernels = Partial<Record<`${string}/${number}`, Kernel[]>>;
