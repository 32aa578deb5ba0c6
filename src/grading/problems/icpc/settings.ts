/** What an ICPC package says of the whole problem, in the legacy and the 2025-09 format, and for DOMjudge. */
import { z } from 'zod';
import { KIB, MIB, type StatedLimits } from '../../../run/limits.js';
import { type Entry, pathText } from '../../files/entry.js';
import type { Package } from '../package.js';
import { languageOfCode } from '../programs.js';
import { amount, converted, harmless, optional, readSettings } from '../settings-file.js';
import { readDomjudge } from './domjudge.js';
import { flagWords, VALIDATOR_KEYS } from './validator-flags.js';

const words = optional(z.union([z.string(), z.array(z.string())]));
const scalar = z.union([z.string(), z.number()]);
const objective = optional(z.literal('max', 'only a score that is to be maximised can be a grade'));
const display = harmless('show_test_data_groups');

const problemFile = z.strictObject({
  ...harmless(`uuid version author credits source source_url license rights_owner embargo_until keywords
    allow_file_writing libraries oj-lab-metadata`),
  problem_format_version: optional(
    z.string().regex(/^(?:legacy|2023-07|2025-09)/, 'this version is not known'),
  ),
  name: z
    .union([z.string(), z.record(z.string(), z.string())])
    .optional()
    .catch(undefined),
  type: words,
  validation: optional(z.string()),
  validator_flags: z.unknown().optional(),
  output_validator_flags: z.unknown().optional(),
  output_validator_args: z.unknown().optional(),
  languages: words,
  constants: optional(z.record(z.string(), scalar.or(z.record(z.string(), scalar)))),
  grading: optional(z.strictObject({ ...display, objective })),
  scoring: optional(z.strictObject({ ...display, objective })),
  limits: optional(
    z.strictObject({
      ...harmless('time_safety_margin compilation_time compilation_memory validation_passes'),
      time_limit: amount,
      time_multiplier: amount,
      time_multipliers: optional(
        z.strictObject({ ...harmless('time_limit_to_tle'), ac_to_time_limit: amount }),
      ),
      time_resolution: amount,
      memory: amount,
      output: amount,
      code: amount,
      validation_time: amount,
      validation_memory: amount,
      validation_output: amount,
    }),
  ),
});

const TEXT_KEYS = ['constants', ...VALIDATOR_KEYS];

const KINDS = ['pass-fail', 'scoring', 'default', 'custom', 'score', 'interactive'];

export interface ProblemSettings {
  file: Entry | undefined;
  name: string | undefined;
  isLegacy: boolean;
  /** The words of `type` and `validation`. */
  kinds: string[];
  flags: string[];
  limits: StatedLimits;
  checkerLimits: StatedLimits;
  maxCodeBytes: number | undefined;
  languages: string[] | undefined;
  constants: Map<string, string>;
  /** How a time limit follows from the slowest accepted solution. */
  timing: { multiplier: number; resolutionMs: number; isStated: boolean };
}

function millisecondsIn(pkg: Package, file: Entry, text: string): number | undefined {
  const seconds = Number(text);
  return seconds > 0
    ? converted(seconds, 1000)
    : pkg.refuse(file, 'the time limit must be a number of seconds');
}

/** The first that states one. */
function timeLimit(
  pkg: Package,
  stated: [file: Entry | undefined, ms: number | undefined][],
): number | undefined {
  const [first, ...rest] = stated.flatMap(([file, ms]) => (file && ms ? { name: pathText(file), ms } : []));
  for (const { name, ms } of rest)
    if (first && ms !== first.ms)
      pkg.warn(`${name} gives ${ms} ms, but the ${first.ms} ms of ${first.name} apply`);
  return first?.ms;
}

function constantsOf(stated: z.output<typeof problemFile>['constants'] = {}): Map<string, string> {
  const constants = new Map<string, string>();
  for (const [name, each] of Object.entries(stated)) {
    for (const [variant, value] of Object.entries(typeof each === 'object' ? each : { value: each })) {
      constants.set(`${name}.${variant}`, String(value));
      if (variant === 'value') constants.set(name, String(value));
    }
  }
  return constants;
}

export async function readProblemSettings(pkg: Package): Promise<ProblemSettings> {
  const file = pkg.find('problem.yaml', 'problem.yml');
  const stated = file ? await readSettings(pkg, file, problemFile, TEXT_KEYS) : problemFile.parse({});
  const { name, limits } = stated;
  const domjudge = await readDomjudge(pkg);
  const kinds = flagWords([stated.type, stated.validation]);
  const unsupported = kinds.find((kind) => !KINDS.includes(kind));
  if (unsupported) pkg.refuse(file, `${unsupported} problems are not supported`);
  // These name programs on DOMjudge's server, so the package must bring them.
  if (domjudge.values.has('special_run')) kinds.push('interactive');
  if (kinds.includes('interactive')) kinds.push('custom');
  if (domjudge.values.has('special_compare')) kinds.push('custom');

  const dotFile = pkg.find('.timelimit');
  const iniSeconds = domjudge.values.get('timelimit');
  const timeMs = timeLimit(pkg, [
    [file, converted(limits?.time_limit, 1000)],
    [domjudge.file, domjudge.file && iniSeconds ? millisecondsIn(pkg, domjudge.file, iniSeconds) : undefined],
    [dotFile, dotFile && millisecondsIn(pkg, dotFile, await pkg.text(dotFile))],
  ]);
  const isLegacy = (stated.problem_format_version ?? 'legacy').startsWith('legacy');
  const multiplier = limits?.time_multipliers?.ac_to_time_limit ?? limits?.time_multiplier;
  const languages = flagWords(stated.languages ?? 'all');
  return {
    file: file ?? domjudge.file,
    name:
      typeof name === 'object' ? (name.en ?? Object.values(name)[0]) : (name ?? domjudge.values.get('name')),
    isLegacy,
    kinds,
    flags: flagWords([
      stated.validator_flags,
      stated.output_validator_flags,
      stated.output_validator_args,
      domjudge.values.get('special_compare_args'),
    ]),
    limits: {
      timeMs,
      memoryBytes: converted(limits?.memory, MIB),
      outputBytes: converted(limits?.output, MIB),
    },
    checkerLimits: {
      timeMs: converted(limits?.validation_time, 1000),
      memoryBytes: converted(limits?.validation_memory, MIB),
      outputBytes: converted(limits?.validation_output, MIB),
    },
    maxCodeBytes: converted(limits?.code, KIB),
    languages: languages.includes('all') ? undefined : languages.map(languageOfCode),
    constants: constantsOf(stated.constants),
    timing: {
      multiplier: multiplier ?? (isLegacy ? 5 : 2),
      resolutionMs: converted(limits?.time_resolution, 1000) ?? 1000,
      isStated: multiplier !== undefined,
    },
  };
}
