/** Reads a task in the Italian layout of CMS, the Contest Management System. */
import { z } from 'zod';
import type { TestCase } from '../../judge/model.js';
import { languageOfFile } from '../../languages/registry.js';
import { MIB } from '../../run/limits.js';
import { baseName, type Entry, pathText } from '../files/entry.js';
import { HEADER } from '../files/program.js';
import { includedFor } from './included.js';
import { type Checker, type Included, type Reading, type ScoreGroup, TOKENS_OF_EACH_LINE } from './model.js';
import type { Package } from './package.js';
import { readChecker, refuseInteractive, withHeaders } from './programs.js';
import { groupOf } from './score-tree.js';
import { amount, converted, harmless, optional, readSettings, truth } from './settings-file.js';

const text = optional(z.coerce.string());

/** Its points, and the number of its tests or a pattern for their names. */
type Subtask = [points: number, tests: number | string];

const taskFile = z.strictObject({
  ...harmless(`primary_language version score_mode score_precision feedback_level token_mode token_max_number
    token_min_interval token_gen_initial token_gen_number token_gen_interval token_gen_max token_initial token_max
    token_total token_gen_time max_submission_number max_user_test_number min_submission_interval
    min_user_test_interval num_processes user_io difficulty syllabuslevel`),
  ...{ name: text, nome_breve: text, title: text, nome: text, public_testcases: text, risultati: text },
  ...{ time_limit: amount, timeout: amount, memory_limit: amount, memlimit: amount },
  ...{ n_input: amount, total_value: amount, infile: z.string().nullish(), outfile: z.string().nullish() },
  output_only: truth,
  score_type: optional(z.enum(['Sum', 'GroupMin', 'GroupMul'])),
  score_type_parameters: optional(
    z.number().or(z.array(z.tuple([z.number().min(0), z.int().min(1).or(z.string())]))),
  ),
});

type Task = z.output<typeof taskFile>;

/** In `gen/GEN`, `#ST: N` starts a subtask, and each command or `#COPY:` is a test. */
async function generatedSubtasks(pkg: Package): Promise<Subtask[]> {
  const file = pkg.find('gen/GEN');
  const other = pkg.find('gen/cases.gen');
  if (!file)
    return other
      ? pkg.refuse(other, 'its subtasks cannot be read; add the gen/GEN that is made from it')
      : [];
  const subtasks: [number, number][] = [];
  for (const line of (await pkg.text(file)).split('\n')) {
    const [, points] = /^\s*#\s*ST:\s*([\d.]+)/.exec(line) ?? [];
    const last = subtasks.at(-1);
    if (points !== undefined) subtasks.push([Number(points), 0]);
    else if (last && /^\s*(?:[^#\s]|#\s*COPY:)/.test(line)) last[1]++;
  }
  return subtasks;
}

function scoringOf(pkg: Package, file: Entry, subtasks: Subtask[], tests: TestCase[]): ScoreGroup {
  const indexes = [...tests.keys()];
  let next = 0;
  const members = subtasks.map(([maxScore, which], index): ScoreGroup => {
    const own =
      typeof which === 'number'
        ? indexes.slice(next, (next += which))
        : indexes.filter((each) => new RegExp(`^(?:${which})`).test(tests[each]?.name ?? ''));
    if (own.length === 0) pkg.refuse(file, `subtask ${index + 1} has no tests`);
    // A test may be in several subtasks, so its one point is a share.
    return { name: `subtask ${index + 1}`, members: own, rule: 'min', weight: maxScore, maxScore };
  });
  if (next > 0 && next !== tests.length)
    pkg.refuse(file, `its subtasks have ${next} tests, but there are ${tests.length}`);
  return groupOf({ members, rule: 'sum' }, tests);
}

async function readCmsChecker(pkg: Package): Promise<Checker | undefined> {
  const files = pkg.files.filter((file) =>
    /^(?:check\/checker|cor\/correttore)(?:\.\w+)?$/.test(pathText(file)),
  );
  const [any] = files;
  if (!any) return undefined;
  const source = files.find((file) => languageOfFile(baseName(file)));
  if (source) return readChecker(pkg, await withHeaders(pkg, source), 'cms');
  const script = (await pkg.bytes(any)).toString();
  if (/^#!.*python(?!2)/.test(script)) return { language: 'python', source: script, protocol: 'cms' };
  return pkg.refuse(any, 'this checker has no source in a language of ours');
}

async function readGraders(pkg: Package): Promise<Record<string, Included>> {
  const headers = pkg.under('sol').filter((file) => HEADER.test(baseName(file)));
  const included: Record<string, Included> = {};
  for (const grader of pkg.under('sol').filter((file) => baseName(file).startsWith('grader.'))) {
    const language = languageOfFile(baseName(grader))?.id;
    if (language) included[language] = await includedFor(pkg, language, [grader, ...headers]);
  }
  return included;
}

/** CMS uses files unless a task says otherwise, but many that use the streams do not say so. */
async function streamsOf(
  pkg: Package,
  { infile, outfile }: Task,
): Promise<Pick<Reading, 'inputFile' | 'outputFile'>> {
  let usesFiles = false;
  if (infile === undefined || outfile === undefined) {
    // These are only searched, so a link or a pointer among them is no fault.
    for (const file of pkg.under('sol'))
      usesFiles ||= (await pkg.about(file, file.read)).includes('output.txt');
    const choice = usesFiles ? 'input.txt and output.txt, as in sol/' : 'stdin and stdout';
    pkg.warn(`task.yaml does not state infile and outfile, so programs must use ${choice}`);
  }
  const fileOf = (stated: string | null | undefined, usual: string): string | undefined =>
    (stated === undefined && usesFiles ? usual : stated) || undefined;
  return { inputFile: fileOf(infile, 'input.txt'), outputFile: fileOf(outfile, 'output.txt') };
}

export async function readCms(pkg: Package, file: Entry): Promise<Reading> {
  const task = await readSettings(pkg, file, taskFile);
  if (task.output_only) pkg.refuse(file, 'output-only tasks are not supported');
  const manager = pkg.files.find((each) => /^(?:check|cor)\/manager\b/.test(pathText(each)));
  if (manager) refuseInteractive(pkg, manager);
  const checker = await readCmsChecker(pkg);
  if (checker && task.score_type === 'GroupMul') pkg.refuse(file, 'GroupMul is not supported with a checker');

  const stated = task.score_type_parameters;
  const subtasks = Array.isArray(stated)
    ? stated
    : task.score_type === 'Sum'
      ? []
      : await generatedSubtasks(pkg);
  const count =
    task.n_input ?? pkg.under('input').filter((each) => /^input\d+\.txt$/.test(baseName(each))).length;
  const pointsEach = typeof stated === 'number' ? stated : (task.total_value ?? 100) / count;
  const shown = (task.public_testcases ?? task.risultati ?? '').split(/\s*,\s*/);
  const tests: TestCase[] = [];
  for (let index = 0; index < count; index++) {
    tests.push({
      name: String(index).padStart(3, '0'),
      stdin: await pkg.text(pkg.require(`input/input${index}.txt`, file)),
      expected: await pkg.text(pkg.require(`output/output${index}.txt`, file)),
      points: subtasks.length > 0 ? 1 : pointsEach,
      hidden: !shown.includes('all') && !shown.includes(String(index)),
      ...(!checker && { compare: TOKENS_OF_EACH_LINE }),
    });
  }
  return {
    name: task.title ?? task.nome ?? task.name ?? task.nome_breve,
    tests,
    limits: {
      timeMs: converted(task.time_limit ?? task.timeout, 1000),
      memoryBytes: converted(task.memory_limit ?? task.memlimit, MIB),
    },
    checker,
    scoring: subtasks.length > 0 ? scoringOf(pkg, file, subtasks, tests) : undefined,
    included: await readGraders(pkg),
    ...(await streamsOf(pkg, task)),
  };
}
