/** report.html: one page, with no script and nothing loaded from elsewhere. */
import type { TestResult } from '../../judge/model.js';
import { clip, lineNumberAt } from '../../run/source-text.js';
import type { Graded, StudentResult } from '../class-grading.js';
import { verdictWords } from '../explanation.js';
import type { Problem } from '../problem.js';
import { type Markup, markup } from './markup.js';
import { distribution, mean, median, rounded, scoresOf } from './statistics.js';
import { STYLE } from './style.js';

/** Keeps the page quick to open, whatever a student hands in. */
const MAX_SOURCE_UNITS = 100_000;

function tone(verdict: StudentResult['verdict']): string {
  if (verdict === 'accepted') return 'good';
  return ['ungraded', 'skipped', 'judge_error', 'invalid_submission'].includes(verdict) ? 'odd' : 'bad';
}

function bar(label: string, share: number, figure: string | number): Markup {
  const width = Math.round((share || 0) * 100);
  return markup`<tr><th scope="row">${label}</th><td><div class="track"><div style="width:${width}%"></div></div></td><td>${figure}</td></tr>`;
}

function overview(problem: Problem, results: StudentResult[]): Markup {
  const scores = scoresOf(results);
  const maxScore = results[0]?.maxScore ?? 0;
  const figure = (value: number, label: string): Markup =>
    markup`<div><b>${Number.isNaN(value) ? '–' : value}</b>${label}</div>`;
  const bands = distribution(scores, maxScore);
  const tallest = Math.max(...bands.map(({ count }) => count));
  const passRates = problem.tests.map(({ name }, index) => {
    const passed = results.filter(
      ({ score, tests }) => score !== null && tests[index]?.verdict === 'accepted',
    ).length;
    return bar(
      name,
      passed / scores.length,
      `${Math.round((100 * passed) / (scores.length || 1))}% (${passed})`,
    );
  });
  return markup`<div class="figures">
${figure(results.length, 'students')}${figure(results.length - scores.length, 'ungraded')}
${figure(mean(scores), `mean, of ${maxScore}`)}${figure(median(scores), 'median')}
${figure(scores.filter((score) => score === maxScore).length, 'with full marks')}
</div>
<div class="pair">
<section><h2>Distribution of scores</h2><table class="bars">${bands.map(({ label, count }) => bar(label, count / tallest, count))}</table></section>
<section><h2>Pass rate of each test</h2><table class="bars">${passRates}</table></section>
</div>`;
}

function attention(results: StudentResult[], warnings: string[]): Markup | false {
  const ungraded = results.filter(({ score }) => score === null);
  const items = [
    ...ungraded.map(
      ({ name, id, reason }) =>
        markup`<li><b>${name}</b> ${id !== name && `(${id})`} is ungraded. ${reason}</li>`,
    ),
    ...warnings.map((warning) => markup`<li>${warning}</li>`),
  ];
  return (
    items.length > 0 && markup`<section><h2 class="odd">Needs your attention</h2><ul>${items}</ul></section>`
  );
}

function firstFaults(tests: TestResult[]): Markup {
  const wrong = tests.find(({ mismatch }) => mismatch);
  const failed = tests.find(({ error }) => error);
  const mismatch =
    wrong?.mismatch &&
    markup`<h3>First mismatch <span class="faint">${wrong.name}, line ${wrong.mismatch.line}: ${wrong.mismatch.message}</span></h3>
<pre>expected: ${wrong.mismatch.expected}\n  actual: ${wrong.mismatch.actual}</pre>`;
  const error =
    failed &&
    markup`<h3>First error <span class="faint">${failed.name}</span></h3><pre>${failed.stderr}</pre>`;
  return markup`${mismatch}${error}`;
}

function listing(source: string): Markup {
  const shown = clip(source.trimEnd(), MAX_SOURCE_UNITS);
  const numbers = Array.from({ length: lineNumberAt(shown, shown.length) }, (_, index) => index + 1).join(
    '\n',
  );
  return markup`<pre class="source"><span aria-hidden="true">${numbers}</span><span>${shown}</span></pre>`;
}

function student({ result, source }: Graded): Markup {
  const { id, name, late, file, notes, verdict, score, maxScore, reason, tests } = result;
  const marks = tests.map(
    (test) => markup`<span class="${tone(test.verdict)}">${test.verdict === 'accepted' ? '●' : '✕'}</span>`,
  );
  const verdicts = tests.map(
    (test) =>
      markup`<li>${test.name}: <span class="${tone(test.verdict)}">${verdictWords(test.verdict)}</span></li>`,
  );
  return markup`<details><summary>
<span><bdi>${name}</bdi> ${id !== name && markup`<span class="faint">${id}</span>`} ${late && markup`<span class="late">late</span>`}</span>
<span class="marks" aria-hidden="true">${marks}</span>
<span class="${tone(verdict)}">${verdictWords(verdict)}</span>
<span class="score">${score === null ? '–' : `${rounded(score)} / ${maxScore}`}</span>
</summary><div class="work">
${[...new Set([...notes, reason])].map((note) => note && markup`<p class="odd">${note}</p>`)}
${tests.length > 0 && markup`<h3>Verdicts</h3><ul class="verdicts">${verdicts}</ul>`}
${firstFaults(tests)}
${source !== undefined && markup`<h3>Source <span class="faint">${file}</span></h3>${listing(source)}`}
</div></details>`;
}

export function reportPage(problem: Problem, graded: Graded[], warnings: string[]): string {
  const results = graded.map(({ result }) => result);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${problem.name}: grades</title>${STYLE}</head>
<body><h1>${problem.name}</h1>
${overview(problem, results)}${attention(results, warnings)}
<section><h2>Students</h2>${graded.map(student)}</section>
</body></html>
`.toString();
}
