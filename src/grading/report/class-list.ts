/** The lines of the teacher's list: the gradebook's students and the submissions, put together. */
import type { Graded } from '../class-grading.js';
import type { Filled, Mark } from '../gradebook/gradebook.js';
import { scaled } from '../gradebook/numbers.js';
import { groupBy } from '../lists.js';
import { byName } from '../people.js';

export interface Listed {
  id: string;
  /** The gradebook's, if it has them. */
  name: string;
  /** Absent for one who handed in nothing. The members of a team share theirs. */
  graded: Graded | undefined;
  /** On the gradebook's scale. */
  grade: number | null;
  mark: Mark | undefined;
}

export interface ClassList {
  students: Listed[];
  outOf: number;
  /** By a submission's id: the gradebook's row for it, or each of a team's. */
  marks: Map<string | undefined, Mark[]>;
  /** By a submission's id: its student's name in the gradebook, or its own for a team. */
  names: Map<string, string>;
}

export function classList(graded: Graded[], filled: Filled | undefined): ClassList {
  const outOf = filled?.outOf ?? graded[0]?.result.maxScore ?? 0;
  const marks = groupBy(filled?.marks ?? [], ({ memberId }) => memberId);
  const present = graded.flatMap((each): Listed[] => {
    const { id, name, score, maxScore } = each.result;
    const grade = score === null ? null : scaled(score, maxScore, outOf);
    return (marks.get(id) ?? [undefined]).map((mark) => ({
      id: mark?.id ?? id,
      name: mark?.name || name,
      graded: each,
      grade,
      mark,
    }));
  });
  const absent = (marks.get(undefined) ?? []).map((mark): Listed => ({
    id: mark.id,
    name: mark.name || mark.id,
    graded: undefined,
    grade: null,
    mark,
  }));
  const names = new Map(
    graded.map(({ result: { id, name } }) => {
      const [mark, teammate] = marks.get(id) ?? [];
      return [id, (!teammate && mark?.name) || name];
    }),
  );
  return { students: [...present, ...absent].sort(byName), outOf, marks, names };
}
