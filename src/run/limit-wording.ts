import type { Limits } from './limits.js';
import type { Failure } from './result.js';

const WORDING: Record<keyof Limits, { status: Failure; name: string; unit: string }> = {
  steps: { status: 'step_limit', name: 'Step', unit: 'steps' },
  timeMs: { status: 'time_limit', name: 'Time', unit: 'ms' },
  memoryBytes: { status: 'memory_limit', name: 'Memory', unit: 'bytes' },
  outputBytes: { status: 'output_limit', name: 'Output', unit: 'bytes' },
  depth: { status: 'depth_limit', name: 'Depth', unit: 'nested calls' },
};

/** How a run that passed this limit ends, in every language. */
export function describeExcess(limit: keyof Limits, limits: Limits): { status: Failure; message: string } {
  const { status, name, unit } = WORDING[limit];
  return { status, message: `${name} limit of ${limits[limit]} ${unit} exceeded` };
}
