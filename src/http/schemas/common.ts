import { z } from 'zod';
import { findLanguage, limitsOfLanguage, whyNotOffered } from '../../languages/registry.js';
import {
  LIMIT_NAMES,
  type Limits,
  MAX_SOURCE_BYTES,
  MAX_STDIN_BYTES,
  type StatedLimits,
  whyTooHigh,
  withDefaults,
} from '../../run/limits.js';
import { STATUSES } from '../../run/result.js';
import { Problem, TOO_LARGE } from '../problem.js';
import type { Settings } from '../settings.js';

function textUpTo(bytes: number): z.ZodString {
  return z.string().refine((text) => Buffer.byteLength(text) <= bytes, {
    error: `must be at most ${bytes} bytes of UTF-8`,
    params: TOO_LARGE,
  });
}

/** Cuts an array to one item too many, so that a huge one costs one error and not one for each item. */
export function cutAfter(most: number): (value: unknown) => unknown {
  return (value) => (Array.isArray(value) ? value.slice(0, most + 1) : value);
}

/** Without `nonoptional`, whatever is preprocessed is documented as optional. */
export function arrayUpTo<Item extends z.ZodType>(item: Item, most: number): z.ZodType<z.output<Item>[]> {
  return z.preprocess(cutAfter(most), z.array(item).min(1).max(most)).nonoptional();
}

export const source = textUpTo(MAX_SOURCE_BYTES).describe('The program. At most 1 MiB.');
export const stdin = textUpTo(MAX_STDIN_BYTES).describe('What the program reads. At most 8 MiB.').default('');

export function language({ offer }: Settings): z.ZodType<string, string> {
  return z
    .string()
    .describe('An id or alias from /v1/languages, in any letter case.')
    .refine((name) => !whyNotOffered(name, offer), {
      error: ({ input }) => whyNotOffered(input as string, offer),
      abort: true,
    })
    .overwrite((name) => findLanguage(name)?.id ?? name);
}

const LIMIT_MEANINGS: Record<keyof Limits, string> = {
  steps: 'Steps of work.',
  timeMs: 'Running time. Time in the queue does not count.',
  memoryBytes: 'Memory held at once. Garbage does not count.',
  outputBytes: 'Bytes of UTF-8 on stdout.',
  depth: 'Nested calls.',
};

function forEachLimit<Field extends z.ZodType>(
  field: (name: keyof Limits) => Field,
): Record<keyof Limits, Field> {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, field(name)])) as Record<keyof Limits, Field>;
}

/** What a caller may ask for. Where the highest value depends on the language, `checkLimits` has the last word. */
export function limitsRequest({
  defaultLimits,
  maxLimits,
  limitPolicy,
  offer,
}: Settings): z.ZodType<StatedLimits | undefined> {
  const field = (name: keyof Limits): z.ZodOptional<z.ZodInt> => {
    const maximum = Math.max(
      maxLimits[name],
      ...offer.offered.map((id) => limitsOfLanguage(id, limitPolicy).maxLimits[name]),
    );
    const positive = z.int().min(1);
    return (maximum === maxLimits[name] ? positive.max(maximum) : positive.meta({ maximum }))
      .describe(`${LIMIT_MEANINGS[name]} Default ${defaultLimits[name]}, unless the language has its own.`)
      .optional();
  };
  return z.strictObject(forEachLimit(field)).optional();
}

/** Gives the limits of a run in this language, or refuses those that are too high for it. */
export function checkLimits(
  stated: StatedLimits | undefined,
  language: string,
  { limitPolicy }: Settings,
  field = 'limits',
): Limits {
  const { defaultLimits, maxLimits } = limitsOfLanguage(language, limitPolicy);
  const objection = whyTooHigh(stated, maxLimits);
  if (objection) throw new Problem(400, field + objection);
  return withDefaults(stated, defaultLimits);
}

export const limitValues = z.object(forEachLimit((name) => z.number().describe(LIMIT_MEANINGS[name])));

const position = {
  line: z.number().describe('From 1.'),
  column: z.number().describe('From 1, in code points.'),
};

export const programError = z
  .object({
    message: z.string(),
    ...position,
    file: z.string().describe('Absent if it is the main source.').optional(),
    hint: z.string().optional(),
    trace: z
      .array(z.object({ name: z.string(), ...position }))
      .describe('The active functions, innermost first; at most 20.')
      .optional(),
  })
  .meta({ id: 'ProgramError' });

export const warnings = z.array(programError).describe('Present only if there are some.').optional();

export const usage = z
  .object({
    steps: z.number().describe('The same on every run and machine.'),
    timeMs: z.number(),
    memoryBytes: z
      .number()
      .describe('The most that the heap was seen to grow, garbage included. 0 for a short run.'),
    compileMs: z.number().describe('In C and C++. It is no part of timeMs.').optional(),
  })
  .meta({ id: 'Usage' });

export const runResult = z
  .object({
    status: z.enum(STATUSES),
    stdout: z.string(),
    stderr: z.string(),
    exitCode: z.number().describe("0 for ok. Otherwise the program's own if it has one, else 1."),
    error: programError.nullable(),
    warnings,
    usage,
  })
  .meta({ id: 'RunResult' });
