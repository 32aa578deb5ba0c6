/** Scores a judgement by a problem's own tree of groups, which may say more than the API's flat groups can. */
import { roundedPoints } from '../../judge/groups.js';
import type { GroupResult, Judgement, TestCase, TestResult, Verdict } from '../../judge/model.js';
import { maxScoreOf, notRun } from '../../judge/scoring.js';
import { clip } from '../../run/source-text.js';
import type { Problem, ScoreGroup } from './model.js';
import type { RunTool } from './own-sandbox.js';

/** Graders print six decimals. */
export const SCORE_SLACK = 1e-4;

interface Outcome {
  verdict: Verdict;
  score: number;
}

/** The verdicts of the ICPC format. */
export type VerdictCode = 'AC' | 'WA' | 'TLE' | 'RTE';

export const VERDICT_CODES: Partial<Record<Verdict, VerdictCode>> = {
  accepted: 'AC',
  wrong_answer: 'WA',
  output_limit: 'WA',
  time_limit: 'TLE',
  step_limit: 'TLE',
  runtime_error: 'RTE',
  memory_limit: 'RTE',
  depth_limit: 'RTE',
};

function aggregate(rule: ScoreGroup['rule'], scores: number[]): number {
  if (scores.length === 0) return 0;
  if (rule === 'min' || rule === 'max') return scores.reduce((a, b) => Math[rule](a, b));
  return roundedPoints(scores.reduce((a, b) => a + b) / (rule === 'avg' ? scores.length : 1));
}

export function testsIn(member: number | ScoreGroup): number[] {
  return typeof member === 'number' ? [member] : member.members.flatMap(testsIn);
}

export function groupsIn(member: number | ScoreGroup): ScoreGroup[] {
  return typeof member === 'number' ? [] : [member, ...member.members.flatMap(groupsIn)];
}

export function maxScoreIn({ scoring, tests }: Problem): number {
  return scoring?.maxScore ?? maxScoreOf({ tests });
}

/** A group that can earn what its members can. */
export function groupOf(group: Omit<ScoreGroup, 'maxScore'>, tests: Pick<TestCase, 'points'>[]): ScoreGroup {
  const most = group.members.flatMap((member) => {
    if (typeof member === 'number') return tests[member]?.points ?? 0;
    return member.isUnscored ? [] : member.maxScore;
  });
  return { ...group, maxScore: aggregate(group.rule, most) };
}

/** The judgement has no grade, for this reason. */
class Unscorable extends Error {}

class Scorer {
  readonly outcomes = new Map<ScoreGroup, Outcome>();

  constructor(
    private readonly tests: TestCase[],
    readonly results: TestResult[],
    private readonly run: RunTool,
  ) {}

  async score(group: ScoreGroup): Promise<Outcome> {
    const needed = (group.requires ?? []).flatMap(testsIn);
    if (needed.some((index) => this.results[index]?.verdict !== 'accepted')) return this.skip(group);
    const counted: Outcome[] = [];
    let isBroken = false;
    for (const member of group.members) {
      if (isBroken) {
        this.skip(member);
        continue;
      }
      const outcome = typeof member === 'number' ? this.testOutcome(member, group) : await this.score(member);
      if (typeof member === 'number' || !member.isUnscored) counted.push(outcome);
      isBroken = group.breaks === true && outcome.verdict !== 'accepted';
    }
    const outcome = await this.combine(group, counted);
    const score = group.maxScore === 0 ? 0 : outcome.score;
    if (score > group.maxScore + SCORE_SLACK)
      throw new Unscorable(
        `The score of ${group.name ?? 'the problem'} is ${score}, and the most is ${group.maxScore}`,
      );
    const bounded = { verdict: outcome.verdict, score: Math.min(score, group.maxScore) };
    this.outcomes.set(group, bounded);
    return bounded;
  }

  private testOutcome(index: number, { rejectScore = 0, maxScore }: ScoreGroup): Outcome {
    const result = this.results[index];
    if (!result) throw new Unscorable('A test has no result');
    const earned = result.verdict === 'accepted' ? result.points : rejectScore;
    const points = maxScore === 0 ? 0 : earned;
    this.results[index] = { ...result, points };
    return { verdict: result.verdict, score: points };
  }

  private skip(member: number | ScoreGroup): Outcome {
    const outcome: Outcome = { verdict: 'skipped', score: 0 };
    for (const group of groupsIn(member)) this.outcomes.set(group, outcome);
    for (const index of testsIn(member)) {
      const test = this.tests[index];
      if (test) this.results[index] = notRun(test, 'skipped');
    }
    return outcome;
  }

  private async combine(group: ScoreGroup, outcomes: Outcome[]): Promise<Outcome> {
    const { rule, accepts, grader, weight = 1 } = group;
    const failure = outcomes.find(({ verdict }) => verdict !== 'accepted')?.verdict;
    if (grader && outcomes.length > 0) {
      const lines = outcomes.map(({ verdict, score }) => `${VERDICT_CODES[verdict] ?? 'RTE'} ${score}\n`);
      const answer = await this.run(grader, lines.join('')).catch((error: Error) => error.message);
      const [, code, score = 'NaN'] = /^\s*(AC|WA|TLE|RTE)\s+(\S+)\s*$/.exec(answer) ?? [];
      if (!Number.isFinite(Number(score)))
        throw new Unscorable(`The grader failed: ${clip(answer.trim(), 200)}`);
      return { verdict: code === 'AC' ? 'accepted' : (failure ?? 'wrong_answer'), score: Number(score) };
    }
    if (group.isAllOrNothing) return { verdict: failure ?? 'accepted', score: failure ? 0 : group.maxScore };
    const isAccepted =
      accepts === 'always' || (accepts === 'any' && outcomes.some(({ verdict }) => verdict === 'accepted'));
    const score = roundedPoints(
      weight *
        aggregate(
          rule,
          outcomes.map((outcome) => outcome.score),
        ),
    );
    return { verdict: isAccepted ? 'accepted' : (failure ?? 'accepted'), score };
  }
}

export async function scoreByTree(
  judgement: Judgement,
  root: ScoreGroup,
  tests: TestCase[],
  run: RunTool,
): Promise<Judgement> {
  const { maxScore } = root;
  const bare = { ...judgement, maxScore };
  delete bare.groups;
  if (judgement.score === null) return bare;
  const scorer = new Scorer(tests, [...judgement.tests], run);
  try {
    const { score } = await scorer.score(root);
    const groups = groupsIn(root).flatMap((group): GroupResult | [] => {
      const { name } = group;
      const outcome = scorer.outcomes.get(group);
      return name !== undefined && outcome ? { name, ...outcome, maxScore: group.maxScore } : [];
    });
    return { ...bare, score, tests: scorer.results, ...(groups.length > 0 && { groups }) };
  } catch (error) {
    if (!(error instanceof Unscorable)) throw error;
    return { ...bare, verdict: 'judge_error', score: null, reason: error.message };
  }
}
