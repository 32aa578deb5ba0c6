/** The tree of scores that the `test_group.yaml` files of the 2025-09 format describe. Its drafts let groups nest. */
import { roundedPoints } from '../../../judge/groups.js';
import { MAX_POINTS, type TestCase } from '../../../judge/model.js';
import type { ScoreGroup } from '../model.js';
import type { Package } from '../package.js';
import { groupOf, SCORE_SLACK } from '../score-tree.js';
import { type Folder, listedName, nameOf } from './folders.js';
import type { GroupFiles } from './group-files.js';

const SECRET_SCORE = 100;

class Tree {
  private readonly earlier = new Map<string, ScoreGroup>();

  constructor(
    private readonly pkg: Package,
    private readonly groups: GroupFiles,
    private readonly tests: TestCase[],
  ) {}

  root(folder: Folder): ScoreGroup {
    const parts = folder.members.filter((member) => typeof member !== 'number');
    if (!parts.some(({ path }) => nameOf(path) === 'secret')) return this.group(folder, SECRET_SCORE, 'sum');
    const members = parts.map((part) =>
      nameOf(part.path) === 'secret'
        ? this.group(part, SECRET_SCORE, 'sum')
        : { ...this.group(part, 0, 'sum'), isUnscored: true },
    );
    return groupOf({ members, rule: 'sum' }, this.tests);
  }

  /** A folder with no settings of its own is no group: its tests are its parent's. */
  private membersOf({ members }: Folder): (number | Folder)[] {
    return members.flatMap((member) =>
      typeof member === 'number' || this.groups.at(member.path) ? [member] : this.membersOf(member),
    );
  }

  /** `offered` is its score if it states none. */
  private group(folder: Folder, offered: number, usual: 'sum' | 'pass-fail'): ScoreGroup {
    const settings = this.groups.at(folder.path);
    const refuse = (reason: string): never => this.pkg.refuse(settings?.file ?? folder, reason);
    const most = settings?.max_score ?? offered;
    const aggregation = settings?.score_aggregation ?? usual;
    const parts = this.membersOf(folder);
    const stated = parts.flatMap((part) =>
      typeof part === 'number' ? [] : (this.groups.at(part.path)?.max_score ?? []),
    );
    const left = stated.reduce((rest, each) => rest - each, most);
    const each = aggregation === 'sum' ? Math.max(left, 0) / (parts.length - stated.length) : most;
    if (stated.length < parts.length && !Number.isFinite(each))
      refuse('its scores have no upper bound, so they cannot be a grade; state a max_score');

    const members = parts.map((part) => {
      if (typeof part !== 'number') return this.group(part, each, 'pass-fail');
      // What a validator gives a sample is ignored.
      Object.assign(this.tests[part] ?? {}, { points: each }, each === 0 && { maxPoints: MAX_POINTS });
      return part;
    });
    const requires = settings?.require_pass?.map(
      (name) => this.earlier.get(name) ?? refuse(`require_pass: ${name} is not an earlier group`),
    );
    const rule = aggregation === 'sum' ? 'sum' : 'min';
    const breaks = this.groups.inherited(folder.path, (each) => each.on_reject) === 'break';
    const name = listedName(folder, members);
    const group = groupOf(
      { name, members, rule, requires, breaks, isAllOrNothing: aggregation === 'pass-fail' },
      this.tests,
    );
    if (aggregation === 'pass-fail') group.maxScore = roundedPoints(most);
    if (group.maxScore > most + SCORE_SLACK && settings?.max_score !== undefined)
      refuse(`its groups can earn ${group.maxScore}, which is more than its max_score of ${most}`);
    this.earlier.set(nameOf(folder.path), group);
    return group;
  }
}

/** It sets the points of the tests too. */
export function currentScores(root: Folder, pkg: Package, groups: GroupFiles, tests: TestCase[]): ScoreGroup {
  return new Tree(pkg, groups, tests).root(root);
}
