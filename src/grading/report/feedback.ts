/** The page that a student is handed. It is made from their own result alone, and says nothing of a secret test but its verdict. */
import type { TestCase, TestResult } from '../../judge/model.js';
import { discreetWarnings } from '../../judge/warnings.js';
import type { Graded } from '../class-grading.js';
import { rounded } from '../gradebook/numbers.js';
import { MAIN_HINT } from '../programs/choice.js';
import { documentOf, testMarks, verdictLabel } from './document.js';
import { groupList, trimmedNotice, warningList } from './judgement-view.js';
import { type Markup, markup } from './markup.js';
import { programView } from './source.js';
import { STYLE } from './style.js';
import { type Extent, testView } from './test-view.js';

const EXTENT: Extent = { lines: 60, lineUnits: 400 };

/** Of the tests that failed, so many start open. */
const OPEN_FAILURES = 3;

export interface FeedbackContext {
  title: string;
  /** With the secret ones marked hidden. */
  tests: TestCase[];
  /** As the gradebook has it, if it does. */
  name: string;
  /** The mark that went into the gradebook. */
  mark: { text: string; outOf: number } | undefined;
}

type Outcome = { test: TestCase; result: TestResult };

function visibleTests(outcomes: Outcome[]): Markup | false {
  const open = outcomes
    .filter(({ result }) => !['accepted', 'skipped'].includes(result.verdict))
    .slice(0, OPEN_FAILURES);
  const items = outcomes.map((outcome) => {
    const { test, result } = outcome;
    return markup`<details class="test"${open.includes(outcome) && markup` open`}><summary><bdi>${test.name}</bdi>${verdictLabel(result.verdict)}</summary>
<div class="inside">${testView(test, result, EXTENT)}</div></details>`;
  });
  return items.length > 0 && markup`<section><h2>Tests</h2>${items}</section>`;
}

/** They are numbered, because a name such as `negative` tells what a test holds. */
function secretTests(verdicts: TestResult['verdict'][]): Markup | false {
  const items = verdicts.map(
    (verdict, index) => markup`<li>Secret test ${index + 1} ${verdictLabel(verdict)}</li>`,
  );
  return (
    items.length > 0 &&
    markup`<section><h2>Secret tests</h2><p class="faint">Only their verdicts are shown.</p><ul class="verdicts">${items}</ul></section>`
  );
}

export function feedbackPage(
  { member, result }: Graded,
  { title, tests, name, mark }: FeedbackContext,
): string {
  const { score, maxScore, reason, late, groups } = result;
  // A class is judged with nothing hidden, for its teacher.
  const warnings = tests.reduce(discreetWarnings, result.warnings ?? []);
  const outcomes = tests.flatMap((test, index) => {
    const own = result.tests[index];
    return own ? { test, result: own } : [];
  });
  const passed = outcomes.filter((outcome) => outcome.result.verdict === 'accepted').length;
  const grade =
    score === null
      ? markup`<b class="odd">Not graded</b>`
      : markup`<b>${mark?.text ?? rounded(score)} <span class="faint">/ ${mark?.outOf ?? maxScore}</span></b>${passed} of ${tests.length} tests passed${testMarks(result)}`;
  const body = markup`<header class="split"><div><h1>${title}</h1><p class="lead">Feedback for <bdi>${name}</bdi> ${late && markup`<span class="tag odd">late</span>`}</p></div>
<div class="grade">${grade}</div></header>
${reason && markup`<p class="banner">${reason.replace(MAIN_HINT, '')}</p>`}
${trimmedNotice(result)}${warningList(warnings)}
${groups && markup`<section><h2>Groups</h2>${groupList(groups)}</section>`}
${visibleTests(outcomes.filter(({ test }) => !test.hidden))}
${secretTests(outcomes.filter(({ test }) => test.hidden).map((outcome) => outcome.result.verdict))}
${member.choice.file !== null && markup`<section class="whole"><h2>Your program</h2>${programView(member.choice)}</section>`}`;
  return documentOf({ title: `${title}: feedback for ${name}`, styles: [STYLE], body });
}
