/** The settings of an ICPC package's folders of tests, and of single tests. */
import { z } from 'zod';
import type { Entry } from '../../files/entry.js';
import type { Package } from '../package.js';
import { harmless, optional, readSettings, score, truth } from '../settings-file.js';
import { VALIDATOR_KEYS } from './validator-flags.js';

export const GROUP_FILES = ['test_group.yaml', 'testdata.yaml', 'test_group.yml', 'testdata.yml'];

const TEXT_KEYS = ['args', ...VALIDATOR_KEYS];

const maxScore = optional(
  z
    .literal('unbounded')
    .transform(() => Infinity)
    .or(z.coerce.number().min(0)),
);
const aggregation = optional(z.enum(['pass-fail', 'sum', 'min']));
const names = optional(z.union([z.string().transform((name) => [name]), z.array(z.string())]));

const rangeTop = z.string().transform((text, context) => {
  const [, top = 'NaN'] = /^\s*\S+\s+(\S+)\s*$/.exec(text) ?? [];
  const value = /^\+?inf$/.test(top) ? Infinity : Number(top);
  if (!(value >= 0)) context.addIssue({ code: 'custom', message: 'must be two numbers, such as 0 100' });
  return value;
});

const groupFile = z
  .strictObject({
    ...harmless(`input_validator_flags input_validator_args static_validator_args input_visualizer_args
      output_visualizer_args hint description`),
    output_validator_args: z.unknown().optional(),
    output_validator_flags: z.unknown().optional(),
    args: optional(z.array(z.coerce.string())),
    full_feedback: truth,
    // The legacy format's scores.
    on_reject: optional(z.enum(['break', 'continue'])),
    grading: optional(z.enum(['default', 'custom'])),
    grader_flags: optional(z.coerce.string()),
    accept_score: score,
    reject_score: optional(z.coerce.number()),
    range: optional(rangeTop),
    // Those of 2025-09, and of its drafts.
    max_score: maxScore,
    score_aggregation: aggregation,
    require_pass: names,
    scoring: optional(z.strictObject({ score: maxScore, aggregation, require_pass: names })),
  })
  .transform(({ scoring, ...group }) => ({
    ...group,
    max_score: group.max_score ?? scoring?.score,
    score_aggregation: group.score_aggregation ?? scoring?.aggregation,
    require_pass: group.require_pass ?? scoring?.require_pass,
  }));

export type GroupSettings = z.output<typeof groupFile> & { file: Entry };

export class GroupFiles {
  /** By the path of the folder or, without its extension, of the test. */
  private readonly byPath = new Map<string, GroupSettings>();

  static async read(pkg: Package, stems: string[][]): Promise<GroupFiles> {
    const groups = new GroupFiles();
    const places = new Map<string, Entry | undefined>();
    for (const stem of stems) {
      for (let depth = 0; depth < stem.length; depth++) {
        const folder = stem.slice(0, depth);
        places.set(folder.join('/'), pkg.find(...GROUP_FILES.map((name) => [...folder, name].join('/'))));
      }
    }
    for (const test of stems.map((stem) => stem.join('/')))
      if (test !== 'problem') places.set(test, places.get(test) ?? pkg.find(`${test}.yaml`));
    for (const [path, file] of places)
      if (file) groups.byPath.set(path, { ...(await readSettings(pkg, file, groupFile, TEXT_KEYS)), file });
    return groups;
  }

  get all(): GroupSettings[] {
    return [...this.byPath.values()];
  }

  at(path: string[]): GroupSettings | undefined {
    return this.byPath.get(path.join('/'));
  }

  /** From the nearest file that states it, looking outward. */
  inherited<Value>(path: string[], pick: (settings: GroupSettings) => Value | undefined): Value | undefined {
    const own = this.at(path);
    const value = own && pick(own);
    return value !== undefined || path.length === 0 ? value : this.inherited(path.slice(0, -1), pick);
  }
}
