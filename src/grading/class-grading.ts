import { requireLanguage } from '../languages/registry.js';
import { Budget } from './files/entry.js';
import { naming, openEntries } from './files/open.js';
import { type Assignment, type Grader, type KeptJudgement, withNothingHidden } from './graders.js';
import { named } from './people.js';
import { type Choice, type ChoiceOptions, ProgramChooser } from './programs/choice.js';
import { isTeachingLanguage } from './programs/handed-in.js';
import { readRoster, type RosterOptions, type Student } from './roster.js';

/** One student, or one team, with what they handed in. */
export interface Member extends Pick<Student, 'id' | 'name' | 'late' | 'platform' | 'doubt'> {
  notes: string[];
  choice: Choice;
}

/** One entry of results.json. */
export interface StudentResult
  extends Pick<Member, 'id' | 'name' | 'late' | 'notes'>, Omit<KeptJudgement, 'verdict'> {
  file: string | null;
  verdict: KeptJudgement['verdict'] | 'ungraded';
}

export interface Graded {
  member: Member;
  result: StudentResult;
}

/** Where most of a class writes a teaching language, a lone file in another may not be the student's answer. */
function oddLanguageWarnings(members: Member[]): string[] {
  const programs = members.flatMap(({ choice, ...member }) =>
    choice.file === null ? [] : { ...choice, member },
  );
  const others = programs.filter(({ language }) => !isTeachingLanguage(language));
  if (others.length * 2 > programs.length) return [];
  return others.map(
    ({ member, language }) =>
      `${named(member)}: graded in ${requireLanguage(language).name}, unlike most of the class`,
  );
}

/** The warnings hold every guess on which a grade may hang. */
export async function readClass(
  location: string,
  options: ChoiceOptions & RosterOptions,
): Promise<{ members: Member[]; warnings: string[] }> {
  const budget = new Budget(location);
  const warnings: string[] = [];
  const entries = await openEntries(location, {
    budget,
    followsLinks: false,
    codePage: options.namesEncoding,
    onGuess: (warning) => warnings.push(warning),
  });
  const roster = await naming(location, () => readRoster(entries, options));
  if (roster.students.length === 0) throw new Error(`${location}: it holds no submissions`);
  const members: Member[] = [];
  for (const { files, remarks, objection, ...identity } of roster.students) {
    const choice: Choice =
      objection === undefined
        ? await new ProgramChooser(options, budget, remarks).choose(files)
        : { file: null, reason: objection };
    members.push({ ...identity, notes: remarks.notes, choice });
    if (choice.file !== null)
      warnings.push(...remarks.guesses.map((guess) => `${named(identity)}: ${guess}`));
  }
  return { members, warnings: [...roster.warnings, ...warnings, ...oddLanguageWarnings(members)] };
}

/** Those who have a grade though some of their tests were not run, as when the total time ran out. */
export function cutShortWarnings(results: StudentResult[]): string[] {
  return results.flatMap((result) =>
    result.score !== null && result.reason !== undefined ? `${named(result)}: ${result.reason}` : [],
  );
}

/** Every member gets a result. One without a program is ungraded, which is not a score of 0. */
export async function gradeClass(
  members: Member[],
  assignment: Assignment,
  grader: Grader,
  onProgress: (done: number) => void,
): Promise<Graded[]> {
  const programs = members.flatMap(({ choice }) => (choice.file === null ? [] : choice));
  const judgements = (await grader(programs, withNothingHidden(assignment), onProgress)).values();

  return members.map((member): Graded => {
    const { id, name, late, notes, choice } = member;
    if (choice.file === null) {
      const { reason } = choice;
      const none = {
        verdict: 'ungraded' as const,
        score: null,
        maxScore: assignment.maxScore,
        reason,
        tests: [],
      };
      return { member, result: { id, name, late, file: null, notes: [...notes, reason], ...none } };
    }
    const judgement = judgements.next().value;
    if (!judgement) throw new Error(`No result came back for ${name}`);
    return { member, result: { id, name, late, file: choice.file, notes, ...judgement } };
  });
}
