/** Shows a result as Piston shows the stages of a job. */
import { z } from 'zod';
import { type Language, sourceName } from '../../../run/language.js';
import type { Code } from '../../../run/program.js';
import type { CheckResult, RunResult, Status } from '../../../run/result.js';
import { faultSignal, warningsText } from '../endings.js';

export const stage = z.object({
  stdout: z.string(),
  stderr: z.string(),
  output: z.string(),
  code: z.number().nullable(),
  signal: z.string().nullable(),
  message: z.string().nullable(),
  status: z.enum(['RE', 'SG', 'TO', 'OL']).nullable(),
  cpu_time: z.number(),
  wall_time: z.number(),
  memory: z.number(),
});

type Stage = z.infer<typeof stage>;

const ENDINGS: Record<Status, Pick<Stage, 'code' | 'signal' | 'status'>> = {
  ok: { code: 0, signal: null, status: null },
  syntax_error: { code: 1, signal: null, status: 'RE' },
  runtime_error: { code: 1, signal: null, status: 'RE' },
  step_limit: { code: null, signal: 'SIGKILL', status: 'TO' },
  time_limit: { code: null, signal: 'SIGKILL', status: 'TO' },
  output_limit: { code: null, signal: 'SIGKILL', status: 'OL' },
  memory_limit: { code: null, signal: 'SIGKILL', status: 'SG' },
  depth_limit: { code: null, signal: 'SIGSEGV', status: 'SG' },
};

export function endingOf(result: RunResult): Pick<Stage, 'code' | 'signal' | 'status'> {
  if (result.status !== 'runtime_error') return ENDINGS[result.status];
  const signal = faultSignal(result);
  return signal ? { code: null, signal, status: 'SG' } : { ...ENDINGS.runtime_error, code: result.exitCode };
}

function stageOf(result: RunResult): Stage {
  const { stdout, stderr, error, usage } = result;
  const ms = Math.round(usage.timeMs);
  const measures = { cpu_time: ms, wall_time: ms, memory: usage.memoryBytes };
  return {
    stdout,
    stderr,
    output: stdout + stderr,
    ...endingOf(result),
    message: error?.message ?? null,
    ...measures,
  };
}

export function compilerText(
  { status, stderr, warnings }: RunResult | CheckResult,
  language: Language,
  code: Code,
): string {
  return status === 'syntax_error' ? stderr : warningsText(warnings, sourceName(language, code));
}

/** As in Piston, `run` repeats a `compile` that failed. */
export function stagesOf(result: RunResult, language: Language, code: Code): { compile?: Stage; run: Stage } {
  if (!language.isCompiled) return { run: stageOf(result) };
  const hasFailed = result.status === 'syntax_error';
  const compile = stageOf({
    ...(hasFailed ? result : { status: 'ok', exitCode: 0, error: null }),
    stdout: '',
    stderr: compilerText(result, language, code),
    usage: { steps: 0, timeMs: result.usage.compileMs ?? 0, memoryBytes: 0 },
  });
  return { compile, run: hasFailed ? compile : stageOf(result) };
}
