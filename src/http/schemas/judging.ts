import { z } from 'zod';
import { whyBadChecker } from '../../judge/checker.js';
import { whyBadGroups } from '../../judge/groups.js';
import {
  CHECKER_PROTOCOLS,
  type CheckerComparison,
  GROUP_SCORINGS,
  MAX_POINTS,
  MAX_TESTS,
  type Rubric,
  stdoutShare,
  type Submission,
  type TextComparison,
  VERDICTS,
} from '../../judge/model.js';
import { rubricLimits } from '../../judge/rubric-limits.js';
import { whyBadName } from '../../run/files.js';
import type { StatedLimits } from '../../run/limits.js';
import { Problem } from '../problem.js';
import type { Settings } from '../settings.js';
import {
  arrayUpTo,
  checkLimits,
  language,
  limitsRequest,
  programError,
  source,
  stdin,
  usage,
  warnings,
} from './common.js';
import { args, fileName, files, seed } from './files.js';

const MAX_NAME_LENGTH = 256;

const points = z.number().min(0).max(MAX_POINTS);
const groupName = z.string().min(1).max(MAX_NAME_LENGTH);
const tolerance = z.number().min(0).optional();

const TEXT_MODES = [
  z.strictObject({ mode: z.literal('lines').default('lines') }),
  z.strictObject({ mode: z.literal('exact') }),
  z.strictObject({
    mode: z.literal('tokens'),
    caseSensitive: z.boolean().optional(),
    spaceSensitive: z.boolean().optional(),
    lineSensitive: z.boolean().optional(),
    absoluteTolerance: tolerance,
    relativeTolerance: tolerance,
  }),
] as const;

function modeRule(modes: string): { error: z.core.$ZodErrorMap } {
  return { error: ({ code }) => (code === 'invalid_union' ? `must be one of ${modes}` : undefined) };
}

const test = z.strictObject({
  name: z.string().max(MAX_NAME_LENGTH).describe('By default, its number.').optional(),
  stdin,
  expected: z.string().describe('Only a test with code, or with an interactor, may leave it out.').optional(),
  points: points.default(1),
  hidden: z.boolean().describe('The answer shows only its name, verdict and points.').default(false),
  compare: z
    .discriminatedUnion('mode', TEXT_MODES, modeRule('exact, lines, tokens'))
    .describe('For this test alone.')
    .optional(),
  files,
  args,
  code: source
    .describe("In the submission's language. It runs after it, and sees its top-level names.")
    .optional(),
  group: groupName.optional(),
  checkerArgs: args.describe("After the checker's own, for this test."),
  maxPoints: points.describe('The most that a checker may award. By default, points.').optional(),
});

const group = z.strictObject({
  name: groupName,
  points,
  scoring: z
    .enum(GROUP_SCORINGS)
    .describe(
      "all: only if every test passes. sum: shared by the tests' points. min: the worst test's share.",
    )
    .default('all'),
  stopOnFailure: z
    .boolean()
    .describe("Skip the group's tests after the first that is not accepted.")
    .optional(),
});

const noneIfEmpty = (list: unknown): unknown => (Array.isArray(list) && list.length === 0 ? undefined : list);

const dataFile = z.string().superRefine((name, context) => {
  const message = whyBadName(name);
  if (message) context.addIssue({ code: 'custom', message });
});

const tests = arrayUpTo(test, MAX_TESTS).transform((list) =>
  list.map(({ name, ...rest }, index) => ({ name: name ?? `test ${index + 1}`, ...rest })),
);

type StatedComparison =
  TextComparison | (Omit<CheckerComparison, 'limits'> & { limits?: StatedLimits | undefined });

function comparison(settings: Settings): z.ZodType<StatedComparison> {
  const checker = z.strictObject({
    mode: z.literal('checker'),
    language: language(settings),
    source,
    limits: limitsRequest(settings),
    fileName,
    files,
    args,
    protocol: z.enum(CHECKER_PROTOCOLS).describe('By default, paddock.').optional(),
  });
  const interactor = checker.omit({ protocol: true }).extend({ mode: z.literal('interactor') });
  return z
    .discriminatedUnion(
      'mode',
      [...TEXT_MODES, checker, interactor],
      modeRule('exact, lines, tokens, checker, interactor'),
    )
    .default({ mode: 'lines' });
}

interface RubricFields extends Pick<
  Rubric,
  'tests' | 'stopOnFailure' | 'files' | 'args' | 'seed' | 'groups' | 'inputFile' | 'outputFile'
> {
  compare: StatedComparison;
  limits?: StatedLimits | undefined;
}

/** The fields that say how to judge, which a judgement and a batch share. */
export function rubricFields(settings: Settings): {
  [Field in keyof RubricFields]-?: z.ZodType<RubricFields[Field]>;
} {
  return {
    tests,
    compare: comparison(settings),
    limits: limitsRequest(settings),
    files,
    args,
    seed,
    groups: z.preprocess(noneIfEmpty, arrayUpTo(group, MAX_TESTS).optional()).optional(),
    inputFile: dataFile.describe("Each test's stdin is in this file too.").optional(),
    outputFile: dataFile.describe('What the program leaves in this file is its output.').optional(),
    stopOnFailure: z
      .boolean()
      .describe('Skip the tests after the first that is not accepted.')
      .default(false),
  };
}

function whyBadTests({ tests, compare, inputFile, outputFile }: RubricFields): string | undefined {
  const isInteractive = compare.mode === 'interactor';
  if (isInteractive && (inputFile ?? outputFile) !== undefined)
    return 'compare.mode: a program talks with an interactor on stdin and stdout, so leave out inputFile and outputFile';
  const index = tests.findIndex(
    (each) => (each.expected ?? each.code) === undefined && (each.compare ?? compare).mode !== 'interactor',
  );
  return index < 0 ? undefined : `tests[${index}].expected: is required`;
}

/** `stdoutBytes` is how much output one program's answer keeps, over all its tests. */
export function rubricOf(
  fields: RubricFields,
  submissions: Submission[],
  settings: Settings,
  stdoutBytes: number,
): Rubric {
  const { compare, limits, stopOnFailure } = fields;
  for (const name of new Set(submissions.map((each) => each.language))) checkLimits(limits, name, settings);
  const objection =
    whyBadTests(fields) ??
    whyBadGroups(fields) ??
    ('source' in compare ? whyBadChecker(compare, settings.offer) : undefined);
  if (objection) throw new Problem(400, objection);
  const keptStdoutBytes = stdoutShare(stdoutBytes, fields.tests.length);
  return {
    tests: fields.tests,
    compare:
      'source' in compare
        ? { ...compare, limits: checkLimits(compare.limits, compare.language, settings, 'compare.limits') }
        : compare,
    ...rubricLimits(limits, settings.limitPolicy, submissions),
    stopOnFailure,
    totalTimeMs: settings.judgeTotalTimeMs,
    keptStdoutBytes,
    files: fields.files,
    args: fields.args,
    seed: fields.seed,
    groups: fields.groups,
    inputFile: fields.inputFile,
    outputFile: fields.outputFile,
  };
}

const verdict = z.enum(VERDICTS).meta({ id: 'Verdict' });

const testResult = z
  .object({
    name: z.string(),
    verdict,
    points: z.number().describe('What was earned.'),
    stdout: z.string().optional(),
    stdoutTruncated: z
      .boolean()
      .describe('Only the start of stdout is given. All of it was compared.')
      .optional(),
    stderr: z.string().optional(),
    error: programError.nullable().optional(),
    usage: usage.optional(),
    mismatch: z
      .object({ line: z.number(), expected: z.string(), actual: z.string(), message: z.string() })
      .nullable()
      .optional(),
    feedback: z.string().describe('From the checker, or about its failure.').optional(),
  })
  .meta({ id: 'TestResult', description: 'A hidden test has only a name, a verdict and points.' });

export const judgementFields = {
  verdict,
  score: z.number().nullable().describe('Null when there is no grade to give.'),
  maxScore: z.number(),
  reason: z.string().describe('Why the program, or some of its tests, could not be judged.').optional(),
  tests: z.array(testResult),
  groups: z
    .array(z.object({ name: z.string(), verdict, score: z.number(), maxScore: z.number() }))
    .describe('Present if the request has groups, and there is a score.')
    .optional(),
  warnings,
};
