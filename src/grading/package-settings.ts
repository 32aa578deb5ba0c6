/** The YAML files of an ICPC problem package, in the legacy and the 2025-09 format. */
import { parse } from 'yaml';
import { z } from 'zod';
import type { TokenRules } from '../judge/model.js';
import { MAX_LIMITS, MIB, type StatedLimits } from '../run/limits.js';
import { decodeText } from './files/decoding.js';
import { readValidatorFlags } from './validator-flags.js';

const amount = z.coerce.number().positive().optional();

const problemFile = z.object({
  name: z
    .union([z.string(), z.record(z.string(), z.string())])
    .optional()
    .catch(undefined),
  type: z.union([z.string(), z.array(z.string())]).nullish(),
  validation: z.string().nullish(),
  validator_flags: z.unknown().optional(),
  limits: z.object({ time_limit: amount, memory: amount, output: amount }).nullish(),
});

const groupFile = z.object({
  output_validator_args: z.unknown().optional(),
  output_validator_flags: z.unknown().optional(),
  accept_score: z.coerce.number().min(0).optional(),
  max_score: z
    .number()
    .min(0)
    .or(z.literal('unbounded').transform(() => undefined))
    .optional(),
  score_aggregation: z.string().optional(),
  grader_flags: z.string().optional(),
});

export interface ProblemSettings {
  name: string | undefined;
  rules: TokenRules;
  limits: StatedLimits;
  /** It says that the default validator is to be used, whatever other validators the package holds. */
  usesDefaultValidator: boolean;
}

export interface GroupSettings {
  rules: TokenRules | undefined;
  pointsEach: number | undefined;
  pointsInAll: number | undefined;
  /** Its score is not the sum of its tests'. */
  isAllOrNothing: boolean;
}

function readYaml<Schema extends z.ZodType>(bytes: Buffer, schema: Schema): z.output<Schema> {
  const { data, error } = schema.safeParse(parse(decodeText(bytes).text, { prettyErrors: false }) ?? {});
  if (!error) return data;
  throw new Error(error.issues.map(({ path, message }) => [...path, message].join(': ')).join('; '));
}

function scaled(value: number | undefined, unit: number, most: number): number | undefined {
  return value && Math.min(Math.ceil(value * unit), most);
}

export function readProblemSettings(bytes: Buffer): ProblemSettings {
  const { name, type, validation, validator_flags, limits } = readYaml(bytes, problemFile);
  const kinds = [type ?? [], validation ?? []].flat().join(' ');
  const [unsupported] = /interactive|multi-pass|submit-answer/.exec(kinds) ?? [];
  if (unsupported) throw new Error(`${unsupported} problems are not supported`);
  if (kinds.includes('custom'))
    throw new Error('"validation: custom" needs an outside output validator, which is not supported');
  return {
    name: typeof name === 'object' ? (name.en ?? Object.values(name)[0]) : name,
    rules: readValidatorFlags(validator_flags),
    limits: {
      timeMs: scaled(limits?.time_limit, 1000, MAX_LIMITS.timeMs),
      memoryBytes: scaled(limits?.memory, MIB, MAX_LIMITS.memoryBytes),
      outputBytes: scaled(limits?.output, MIB, MAX_LIMITS.outputBytes),
    },
    usesDefaultValidator: validation === 'default',
  };
}

/** For a folder of tests, or for one test. */
export function readGroupSettings(bytes: Buffer): GroupSettings {
  const group = readYaml(bytes, groupFile);
  const flags = group.output_validator_args ?? group.output_validator_flags;
  return {
    rules: flags === undefined ? undefined : readValidatorFlags(flags),
    pointsEach: group.accept_score,
    pointsInAll: group.max_score,
    isAllOrNothing: /pass-fail|min/.test(`${group.score_aggregation ?? ''} ${group.grader_flags ?? ''}`),
  };
}
