import type { Kernel } from '../../kernel.js';
import { ARITHMETIC } from './arithmetic.js';
import type { Case } from './case.js';
import { LOGIC } from './logic.js';
import { SEQUENCES } from './sequences.js';
import { TEXTUAL } from './textual.js';

/** The cases of each kernel, likeliest first. Each must agree with the operation's `apply`, in steps too. */
export const KERNEL_CASES: Record<Kernel, Case[]> = { ...ARITHMETIC, ...LOGIC, ...SEQUENCES, ...TEXTUAL };
