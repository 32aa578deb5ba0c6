/** The class in figures. */
import type { TestCase } from '../../judge/model.js';
import type { ClassList } from './class-list.js';
import { type Markup, markup } from './markup.js';
import { distribution, mean, median } from './statistics.js';

function bar(label: string, share: number, figure: string | number): Markup {
  const width = Math.round((share || 0) * 100);
  return markup`<tr><th scope="row" title="${label}">${label}</th><td><div class="track"><div style="width:${width}%"></div></div></td><td>${figure}</td></tr>`;
}

function figure(value: number, label: string): Markup {
  return markup`<div><b>${Number.isNaN(value) ? '–' : value}</b>${label}</div>`;
}

export function figures({ students, outOf }: ClassList): Markup {
  const grades = gradesOf(students);
  const absent = students.filter(({ graded }) => !graded).length;
  return markup`<div class="figures">
${figure(students.length, 'students')}${figure(mean(grades), `mean, of ${outOf}`)}${figure(median(grades), 'median')}
${figure(grades.filter((grade) => grade === outOf).length, 'with full marks')}
${figure(students.length - absent - grades.length, 'ungraded')}${absent > 0 && figure(absent, 'handed in nothing')}
</div>`;
}

function gradesOf(students: ClassList['students']): number[] {
  return students.flatMap(({ grade }) => grade ?? []).sort((a, b) => a - b);
}

export function charts({ students, outOf }: ClassList, tests: TestCase[]): Markup {
  const results = students.flatMap(({ graded, grade }) => (graded && grade !== null ? graded.result : []));
  const bands = distribution(gradesOf(students), outOf);
  const tallest = Math.max(...bands.map(({ count }) => count));
  const passRates = tests.map(({ name }, index) => {
    const passed = results.filter((result) => result.tests[index]?.verdict === 'accepted').length;
    return bar(
      name,
      passed / results.length,
      `${Math.round((100 * passed) / (results.length || 1))}% (${passed})`,
    );
  });
  return markup`<div class="pair">
<section><h2>Distribution of grades</h2><table class="bars">${bands.map(({ label, count }) => bar(label, count / tallest, count))}</table></section>
<section><h2>Pass rate of each test</h2><div class="scroll"><table class="bars">${passRates}</table></div></section>
</div>`;
}
