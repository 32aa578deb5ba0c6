import type { Judgement } from '../judge/model.js';
import { totalPoints } from '../judge/scoring.js';
import { Budget, pathText } from './files/entry.js';
import { openEntries } from './files/open.js';
import type { Assignment, Grader } from './graders.js';
import { type Choice, type ChoiceOptions, ProgramChooser } from './program-choice.js';
import { readRoster } from './roster.js';

export interface Member {
  id: string;
  name: string;
  late: boolean;
  notes: string[];
  choice: Choice;
}

/** One entry of results.json. */
export interface StudentResult extends Omit<Member, 'choice'>, Omit<Judgement, 'verdict'> {
  file: string | null;
  verdict: Judgement['verdict'] | 'ungraded';
}

export interface Graded {
  result: StudentResult;
  source: string | undefined;
}

export async function readClass(
  location: string,
  options: ChoiceOptions,
): Promise<{ members: Member[]; warnings: string[] }> {
  const budget = new Budget(location);
  const { students, strays } = await readRoster(await openEntries(location, { budget, followsLinks: false }));
  if (students.length === 0) throw new Error(`${location}: it holds no submissions`);
  const members: Member[] = [];
  for (const { files, notes, ...identity } of students) {
    const chooser = new ProgramChooser(options, budget);
    const choice = await chooser.choose(files);
    members.push({ ...identity, notes: [...notes, ...chooser.notes], choice });
  }
  return {
    members,
    warnings: strays.map((entry) => `${pathText(entry)} belongs to no student, and was left out`),
  };
}

/** Every member gets a result. One without a program is ungraded, which is not a score of 0. */
export async function gradeClass(
  members: Member[],
  assignment: Assignment,
  grader: Grader,
  onProgress: (done: number) => void,
): Promise<Graded[]> {
  const programs = members.flatMap(({ choice }) => (choice.file === null ? [] : choice));
  // A teacher sees every test.
  const tests = assignment.tests.map((test) => ({ ...test, hidden: false }));
  const judgements = (await grader(programs, { ...assignment, tests }, onProgress)).values();

  return members.map(({ choice, notes, ...identity }): Graded => {
    if (choice.file === null) {
      const { reason } = choice;
      const none = {
        verdict: 'ungraded' as const,
        score: null,
        maxScore: totalPoints(tests),
        reason,
        tests: [],
      };
      return { result: { ...identity, file: null, notes: [...notes, reason], ...none }, source: undefined };
    }
    const judgement = judgements.next().value;
    if (!judgement) throw new Error(`No result came back for ${identity.name}`);
    return { result: { ...identity, file: choice.file, notes, ...judgement }, source: choice.source };
  });
}
