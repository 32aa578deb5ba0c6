/** The tree of scores that `testdata.yaml` files describe. Each setting holds for the folders below it too. */
import { MAX_POINTS, type Submission, type TestCase } from '../../../judge/model.js';
import type { ScoreGroup } from '../model.js';
import type { Package } from '../package.js';
import { groupOf, groupsIn, SCORE_SLACK, testsIn } from '../score-tree.js';
import { type Folder, listedName, nameOf } from './folders.js';
import type { GroupFiles, GroupSettings } from './group-files.js';
import { flagWords } from './validator-flags.js';

const RULES = ['sum', 'avg', 'min', 'max'] as const;
const VERDICT_MODES = ['worst_error', 'no_errors', 'first_error', 'always_accept'];
const SWITCHES = ['ignore_sample', 'accept_if_any_accepted'];

export interface LegacyContext {
  pkg: Package;
  groups: GroupFiles;
  /** Their points are set here. */
  tests: TestCase[];
  validatorScores: boolean;
  grader: Submission | undefined;
}

function whyBadFlags(flags: string[]): string | undefined {
  const unknown = flags.find((flag) => ![...RULES, ...VERDICT_MODES, ...SWITCHES].includes(flag));
  return unknown && `unknown grader flag "${unknown}"`;
}

/** A misspelt `min` would leave each test its own points. A grader of the package's own has flags of its own. */
export function checkGraderFlags(pkg: Package, { all }: GroupFiles): void {
  if (all.some(({ grading }) => grading === 'custom')) return;
  for (const { file, grader_flags: flags } of all) {
    const objection = whyBadFlags(flagWords(flags));
    if (objection) pkg.refuse(file, objection);
  }
}

function unscore(group: ScoreGroup, tests: TestCase[]): void {
  group.isUnscored = true;
  for (const each of groupsIn(group)) Object.assign(each, { maxScore: 0, grader: undefined });
  for (const test of testsIn(group).flatMap((index) => tests[index] ?? [])) test.points = 0;
}

class LegacyTree {
  constructor(private readonly context: LegacyContext) {}

  /** An unscored group's settings need not add up. */
  group(folder: Folder, isScored = true): ScoreGroup {
    const { tests, validatorScores } = this.context;
    const flags = flagWords(this.setting(folder, 'grader_flags'));
    const isSample = (member: Folder): boolean => nameOf(member.path) === 'sample';
    const members = folder.members.map((member) => {
      if (typeof member !== 'number') {
        const isIgnored = isSample(member) && this.ignoresSample(folder, member, flags);
        const group = this.group(member, isScored && !isIgnored);
        if (isIgnored) unscore(group, tests);
        return group;
      }
      const points = this.setting(folder, 'accept_score') ?? 1;
      Object.assign(tests[member] ?? {}, { points }, validatorScores && { maxPoints: MAX_POINTS });
      return member;
    });
    const isAlwaysAccepted = flags.findLast((flag) => VERDICT_MODES.includes(flag)) === 'always_accept';
    const group = groupOf(
      {
        name: listedName(folder, members),
        members,
        rule: flags.flatMap((flag) => RULES.filter((rule) => rule === flag)).at(-1) ?? 'sum',
        breaks: this.setting(folder, 'on_reject') === 'break',
        accepts: isAlwaysAccepted ? 'always' : flags.includes('accept_if_any_accepted') ? 'any' : undefined,
        rejectScore: this.setting(folder, 'reject_score'),
        grader: isScored ? this.graderFor(folder, flags) : undefined,
      },
      tests,
    );
    if (!isScored) return group;
    this.warnOfDefaultBreak(folder, group);
    return { ...group, maxScore: this.maxScore(folder, group) };
  }

  private setting<Key extends keyof GroupSettings>(
    { path }: Folder,
    key: Key,
  ): GroupSettings[Key] | undefined {
    return this.context.groups.inherited(path, (settings) => settings[key]);
  }

  private refuse(folder: Folder, reason: string): never {
    return this.context.pkg.refuse(this.setting(folder, 'file') ?? folder, reason);
  }

  /** An author who gives the secret tests their scores does not mean each sample to add its default point. */
  private ignoresSample(root: Folder, sample: Folder, flags: string[]): boolean {
    if (flags.includes('ignore_sample') || this.setting(sample, 'range') === 0) return true;
    if (this.setting(sample, 'accept_score') !== undefined) return this.setting(sample, 'accept_score') === 0;
    const secret = root.members.find((member) => member !== sample);
    const { all } = this.context.groups;
    return secret !== undefined && all.some((group) => (group.accept_score ?? group.range) !== undefined);
  }

  private graderFor(folder: Folder, flags: string[]): ScoreGroup['grader'] {
    const { grader } = this.context;
    if (this.setting(folder, 'grading') === 'custom')
      return grader
        ? { ...grader, args: flags }
        : this.refuse(folder, '"grading: custom" needs a program in graders/');
    const objection = whyBadFlags(flags);
    return objection === undefined ? undefined : this.refuse(folder, objection);
  }

  private warnOfDefaultBreak(folder: Folder, { rule, members }: ScoreGroup): void {
    if (this.setting(folder, 'on_reject') !== undefined || rule === 'min' || members.length < 2) return;
    this.context.pkg.warn(
      'on_reject is not stated everywhere, so judging goes on after a failure there. ' +
        'State "on_reject: break" to stop as Kattis does, or "on_reject: continue"',
    );
  }

  /** Where a program gives the scores, only `range` says how high they go. */
  private maxScore(folder: Folder, group: ScoreGroup): number {
    const top = this.setting(folder, 'range') ?? Infinity;
    const hasOwnTests = group.members.some((member) => typeof member === 'number');
    const isOpen = this.context.validatorScores || group.grader !== undefined;
    if (group.grader || (isOpen && hasOwnTests)) {
      if (top < Infinity) return top;
      if (group.grader || this.setting(folder, 'accept_score') === undefined)
        this.refuse(
          folder,
          `the scores of ${nameOf(folder.path) || 'the problem'} have no upper bound; state a range`,
        );
    }
    if (isOpen || group.maxScore <= top + SCORE_SLACK) return Math.min(group.maxScore, top);
    return this.refuse(
      folder,
      `its tests can earn ${group.maxScore}, which is more than its range of ${top}`,
    );
  }
}

export function legacyScores(root: Folder, context: LegacyContext): ScoreGroup {
  return new LegacyTree(context).group(root);
}
