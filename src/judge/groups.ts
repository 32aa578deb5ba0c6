import type { Group, GroupResult, Rubric, TestCase, TestResult } from './model.js';

/** So that ten tests of 0.1 make 1. */
export function roundedPoints(points: number): number {
  return Number(points.toPrecision(12));
}

/** Rounded, unless it is the whole `worth`: 100/3 rounded is less than 100/3, and would not be full marks. */
export function earnedPoints(points: number, worth: number): number {
  const rounded = roundedPoints(points);
  return rounded === roundedPoints(worth) ? worth : rounded;
}

export function totalPoints(items: { points: number }[]): number {
  return roundedPoints(items.reduce((sum, { points }) => sum + points, 0));
}

export function whyBadGroups({ tests, groups = [] }: Pick<Rubric, 'tests' | 'groups'>): string | undefined {
  const names = groups.map(({ name }) => name);
  const stray = tests.findIndex(({ group }) => group !== undefined && !names.includes(group));
  if (stray >= 0) return `tests[${stray}].group: no group is called ${JSON.stringify(tests[stray]?.group)}`;
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index) return `groups[${index}].name: ${JSON.stringify(name)} is given twice`;
    if (!tests.some(({ group }) => group === name))
      return `groups[${index}]: no test is in ${JSON.stringify(name)}`;
  }
  return undefined;
}

interface Member {
  worth: number;
  result: TestResult;
}

/** How much of a test was earned, from 0 to 1. */
function shareOf({ worth, result }: Member): number {
  if (result.verdict !== 'accepted') return 0;
  return worth === 0 ? (result.share ?? 1) : Math.min(result.points / worth, 1);
}

function groupShare(scoring: Group['scoring'], members: Member[]): number {
  const worst = Math.min(...members.map(shareOf));
  if (scoring === 'all') return Math.floor(worst);
  if (scoring === 'min') return worst;
  // Tests that are all worth nothing share evenly.
  const isEven = members.every(({ worth }) => worth === 0);
  const weighted = (share: (member: Member) => number): number =>
    members.reduce((sum, member) => sum + share(member) * (isEven ? 1 : member.worth), 0);
  return weighted(shareOf) / weighted(() => 1);
}

export function groupResults(groups: Group[], tests: TestCase[], results: TestResult[]): GroupResult[] {
  return groups.map(({ name, points, scoring }) => {
    const members = results.flatMap((result, index) =>
      tests[index]?.group === name ? { worth: tests[index].points, result } : [],
    );
    const verdict = members.find(({ result }) => result.verdict !== 'accepted')?.result.verdict ?? 'accepted';
    const score = earnedPoints(points * groupShare(scoring, members), points);
    return { name, verdict, score, maxScore: points };
  });
}
