/** report.html: the teacher's page. */
import type { Graded } from '../class-grading.js';
import { named } from '../people.js';
import { documentOf, withOptions } from './document.js';
import { type Likenesses, likenessSection } from './likenesses.js';
import { type Markup, markup } from './markup.js';
import { charts, figures } from './overview.js';
import { LIST_SCRIPT } from './script.js';
import { studentSections, type StudentsContext } from './students.js';
import { REPORT_STYLE, STYLE } from './style.js';

export interface Report extends StudentsContext {
  title: string;
  graded: Graded[];
  likenesses: Likenesses;
  /** That the gradebook's column is a guess, if it is. */
  guess: string | undefined;
  /** What was put in the gradebook, in a sentence. */
  headline: string | undefined;
  warnings: string[];
}

function attention({ graded, list, warnings }: Report): Markup | false {
  const ungraded = graded
    .filter(({ result }) => result.score === null)
    .map(
      ({ result: { id, reason = '' } }) =>
        `Ungraded: ${named({ id, name: list.names.get(id) ?? id })}: ${reason}`,
    );
  const items = [...ungraded, ...warnings].map((text) => markup`<li>${withOptions(text)}</li>`);
  return (
    items.length > 0 &&
    markup`<section id="attention"><h2 class="odd">Needs your attention <span class="faint">${items.length}</span></h2><ul class="scroll">${items}</ul></section>`
  );
}

export function reportPage(report: Report): string {
  const { title, graded, list, tests, likenesses, guess, headline } = report;
  const { failures, students } = studentSections(graded, report);
  const body = markup`${guess && markup`<p class="banner" role="alert">${withOptions(guess)}.</p>`}
<header class="split"><div><h1>${title}</h1>${headline && markup`<p class="lead">${headline}</p>`}</div>
<nav>${failures && markup`<a href="#failures">Common failures</a>`}<a href="#similar">Similar programs</a><a href="#students">Students</a></nav></header>
${figures(list)}${attention(report)}${charts(list, tests)}${failures}${likenessSection(likenesses, graded, list.names)}${students}`;
  return documentOf({ title: `${title}: grades`, styles: [STYLE, REPORT_STYLE], body, script: LIST_SCRIPT });
}
