/** The teacher's list of students, and the groups of those who fail alike. */
import type { TestCase } from '../../judge/model.js';
import { clip } from '../../run/source-text.js';
import type { Graded } from '../class-grading.js';
import { verdictWords } from '../explanation.js';
import { isReplacement } from '../gradebook/gradebook.js';
import { counted, groupBy, listed } from '../lists.js';
import type { ClassList, Listed } from './class-list.js';
import { testMarks, verdictLabel } from './document.js';
import { errorKind, failureGroups, firstFailure } from './failures.js';
import { FEEDBACK_FOLDER } from './feedback-folder.js';
import { groupList, trimmedNotice, warningList } from './judgement-view.js';
import { type Markup, markup } from './markup.js';
import { programView } from './source.js';
import { type Extent, testView } from './test-view.js';

/** Less than on a student's own page, since this one holds the whole class. */
const EXTENT: Extent = { lines: 16, lineUnits: 200 };

const MAX_GROUPS = 12;
const MAX_SYMPTOM_UNITS = 60;

export interface StudentsContext {
  list: ClassList;
  tests: TestCase[];
  /** By a submission's id. */
  feedbackFiles: Map<string, string>;
}

function failureView(graded: Graded, tests: TestCase[], index: number): Markup | undefined {
  const [test, result] = [tests[index], graded.result.tests[index]];
  return test && result && testView(test, result, EXTENT);
}

/** The first wrong answer and the first error, in the order of the tests. */
function firstFaults(graded: Graded, tests: TestCase[]): Markup[] {
  const results = graded.result.tests;
  const firsts = [
    results.findIndex(({ verdict }) => verdict === 'wrong_answer'),
    results.findIndex(({ verdict }) => !['accepted', 'wrong_answer', 'skipped'].includes(verdict)),
  ];
  return results.flatMap(({ name, verdict }, index) =>
    firsts.includes(index)
      ? markup`<h3>First ${verdict === 'wrong_answer' ? 'mismatch' : 'error'} <span class="faint">${name}</span></h3>${failureView(graded, tests, index)}`
      : [],
  );
}

function work(graded: Graded, { name, mark }: Listed, { tests, feedbackFiles }: StudentsContext): Markup {
  const { result, member } = graded;
  const remarks = [
    ...new Set([...result.notes, result.reason]),
    mark?.keptBecause && `Not put in the gradebook: ${mark.keptBecause}`,
    mark && isReplacement(mark) && `It replaces ${mark.old} in the gradebook`,
  ];
  const failed = groupBy(
    result.tests.filter(({ verdict }) => verdict !== 'accepted'),
    ({ verdict }) => verdict,
  );
  const verdicts = [...failed].map(
    ([verdict, each]) => markup`<p>${verdictLabel(verdict)} ${each.map((test) => test.name).join(', ')}</p>`,
  );
  const feedback = `${FEEDBACK_FOLDER}/${encodeURIComponent(feedbackFiles.get(result.id) ?? '')}`;
  return markup`<p class="faint"><a href="${feedback}">Feedback page</a>${result.file !== null && markup` · ${result.file}`}${result.file === null && result.name !== name && markup` · from ${result.name}`}</p>
${remarks.map((remark) => remark && markup`<p class="odd">${remark}</p>`)}${trimmedNotice(result)}${warningList(result.warnings)}${groupList(result.groups)}${verdicts}${firstFaults(graded, tests)}
${member.choice.file !== null && markup`<h3>Source</h3>${programView(member.choice)}`}`;
}

function studentRow(student: Listed, group: number | undefined, context: StudentsContext): Markup {
  const { id, name, graded, grade, mark } = student;
  const result = graded?.result;
  const status = result ? verdictWords(result.verdict) : 'nothing handed in';
  const failing = grade !== null && result?.verdict !== 'accepted' && 'failing';
  const outcome = !result ? 'absent' : grade === null ? 'ungraded' : failing || 'passing';
  const kinds = [outcome, result?.late && 'late', group !== undefined && `group${group}`].filter(Boolean);
  const tags = [
    result?.late && 'late',
    mark?.keptBecause && `kept: ${mark.old || 'empty'}`,
    !mark && context.list.marks.size > 0 && 'not in the gradebook',
  ];
  const inside = graded
    ? work(graded, student, context)
    : markup`<p class="faint">No submission was matched to them, so their cell is as it was${mark?.old ? `: ${mark.old}` : ''}.</p>`;
  return markup`<details class="student" data-name="${name}" data-id="${id}" data-status="${status}" data-grade="${grade ?? -1}" data-kinds="${kinds.join(' ')}"><summary>
<span><bdi>${name}</bdi> ${id !== name && markup`<span class="faint">${id}</span>`} ${tags.map((tag) => tag && markup`<span class="tag odd">${tag}</span> `)}</span>
${result ? testMarks(result) : markup`<span class="marks"></span>`}
<span>${result ? verdictLabel(result.verdict) : markup`<span class="faint">${status}</span>`}</span>
<span class="score">${grade === null ? '–' : `${grade} / ${context.list.outOf}`}</span>
</summary><div class="inside">${inside}</div></details>`;
}

function groupView(group: Graded[], number: number, { tests, list }: StudentsContext): Markup | undefined {
  const [example] = group;
  const failure = example && firstFailure(example);
  if (!failure) return undefined;
  const { test, index } = failure;
  const code = (text: string): Markup => markup`<code>${clip(text, MAX_SYMPTOM_UNITS) || 'nothing'}</code>`;
  const symptom = test.mismatch
    ? markup`${code(test.mismatch.actual)} in place of ${code(test.mismatch.expected)}`
    : errorKind(test);
  const failed = example.result.tests.filter(({ verdict }) => verdict !== 'accepted').map(({ name }) => name);
  const names = group.map(({ result }) => list.names.get(result.id) ?? '');
  return markup`<details class="group"><summary><b>${group.length}</b><span>${verdictLabel(test.verdict)} ${symptom} <span class="faint">on ${test.name}${failed.length > 1 && `, and ${failed.length - 1} more`}</span></span></summary>
<div class="inside"><p>${listed(names)} <button type="button" data-show="group${number}" hidden>Show in the list</button></p>
<p class="faint">All fail ${listed(failed)}. This is ${test.name} for ${names[0]}:</p>${failureView(example, tests, index)}</div></details>`;
}

function controls(groups: Graded[][]): Markup {
  const sorter = (key: string, label: string): Markup =>
    markup`<button type="button" data-sort="${key}">${label}</button>`;
  return markup`<div class="controls" hidden><input type="search" id="search" placeholder="Name or id" aria-label="Filter by name or id">
<select id="kind" aria-label="Show"><option value="">Everyone</option><option value="passing">Passed every test</option><option value="failing">Failed a test</option>
<option value="ungraded">Ungraded</option><option value="absent">Handed in nothing</option><option value="late">Late</option>
${groups.map(({ length }, number) => markup`<option value="group${number}">Common failure ${number + 1} (${length})</option>`)}</select>
<output id="count" class="faint"></output></div>
<div class="headings" hidden><span></span>${sorter('name', 'Student')}<span class="marks">Tests</span>${sorter('status', 'Verdict')}${sorter('grade', 'Grade')}</div>`;
}

export function studentSections(
  graded: Graded[],
  context: StudentsContext,
): { failures: Markup | false; students: Markup } {
  const all = failureGroups(graded);
  const groups = all.slice(0, MAX_GROUPS);
  const groupOf = new Map(groups.flatMap((group, number) => group.map((each) => [each, number])));
  const rows = context.list.students.map((student) =>
    studentRow(student, student.graded && groupOf.get(student.graded), context),
  );
  const rest = all.length - groups.length;
  return {
    failures:
      groups.length > 0 &&
      markup`<section id="failures"><h2>Common failures</h2><p class="faint">Students whose programs fail the same tests, in the same way.</p>
${groups.map((group, number) => groupView(group, number, context))}${rest > 0 && markup`<p class="faint">And ${counted(rest, 'smaller group')}.</p>`}</section>`,
    students: markup`<section id="students"><h2>Students</h2>${controls(groups)}<div id="list">${rows}</div></section>`,
  };
}
