/** What one test gave a program, and what came back. It shows everything, so it is not for a student's secret tests. */
import { diffArrays } from 'diff';
import { findMismatch } from '../../judge/compare.js';
import { sharedPrefixLength } from '../../judge/mismatch.js';
import type { TestCase, TestResult } from '../../judge/model.js';
import { clip, isLowSurrogate, prefixOf } from '../../run/source-text.js';
import { isPartial } from '../explanation.js';
import { visible } from './document.js';
import { type Markup, markup } from './markup.js';

/** How much of a long text is shown. */
export interface Extent {
  lines: number;
  lineUnits: number;
}

/** Kept above the first line that differs. */
const CONTEXT_LINES = 3;

/** Kept before the first difference in a long line. */
const CONTEXT_UNITS = 40;

interface Line {
  number: number;
  text: string;
}

/** `first` counts from 1. A large text is not split further than is needed. */
function linesOf(text: string, first: number, count: number): { lines: Line[]; hasMore: boolean } {
  const all = text === '' ? [] : text.replace(/\n$/, '').split('\n', first + count);
  const lines = all
    .slice(first - 1, first - 1 + count)
    .map((line, index) => ({ number: first + index, text: line }));
  return { lines, hasMore: all.length >= first + count };
}

function block(heading: string, text: string, extent: Extent): Markup {
  const { lines, hasMore } = linesOf(text, 1, extent.lines);
  const shown = [...lines.map((line) => clip(line.text, extent.lineUnits)), ...(hasMore ? ['…'] : [])];
  return markup`<h4>${heading}</h4><pre><code>${visible(shown.join('\n'))}</code></pre>`;
}

/** With the word at which it parts from the other line marked. */
function differing(text: string, other: string | undefined, { lineUnits }: Extent): Markup {
  if (other === undefined) return visible(clip(text, lineUnits));
  const shared = sharedPrefixLength(text, other);
  let from = Math.max(text.lastIndexOf(' ', shared - 1) + 1, shared - CONTEXT_UNITS);
  if (shared === 0) from = 0;
  if (isLowSurrogate(text.charCodeAt(from))) from--;
  const word = prefixOf(/^(?:\S+|\s*)/.exec(text.slice(from))?.[0] ?? '', lineUnits);
  const before = from > lineUnits / 2 ? `…${text.slice(from - CONTEXT_UNITS, from)}` : text.slice(0, from);
  const after = clip(text.slice(from + word.length), lineUnits / 2);
  return markup`${visible(before.toWellFormed())}<mark>${visible(word)}</mark>${visible(after)}`;
}

function cells(line: Line | undefined, content: Markup | undefined, style: string): Markup {
  return line
    ? markup`<th class="${style}">${line.number}</th><td class="${style}">${content}</td>`
    : markup`<th class="gap"></th><td class="gap"></td>`;
}

function diffRows(
  expected: Line[],
  actual: Line[],
  isSame: (a: string, b: string) => boolean,
  extent: Extent,
): Markup[] {
  const [left, right] = [expected.values(), actual.values()];
  const row = (hasLeft: boolean, hasRight: boolean, isChange: boolean): Markup => {
    const [a, b] = [hasLeft ? left.next().value : undefined, hasRight ? right.next().value : undefined];
    const content = (line?: Line, other?: Line): Markup | undefined =>
      line && differing(line.text, isChange ? other?.text : undefined, extent);
    return markup`<tr>${cells(a, content(a, b), isChange ? 'wanted' : '')}${cells(b, content(b, a), isChange ? 'got' : '')}</tr>`;
  };
  const rows: Markup[] = [];
  let [removed, added] = [0, 0];
  const flush = (): void => {
    for (; removed > 0 || added > 0; removed--, added--) rows.push(row(removed > 0, added > 0, true));
    [removed, added] = [0, 0];
  };
  for (const change of diffArrays(expected, actual, { comparator: (a, b) => isSame(a.text, b.text) })) {
    if (change.removed) removed += change.count;
    else if (change.added) added += change.count;
    else {
      flush();
      rows.push(...change.value.map(() => row(true, true, false)));
    }
  }
  flush();
  return rows;
}

/** Side by side, from just above the first mismatch. Lines that the test's comparison lets pass are not marked. */
function outputDiff(test: TestCase, result: TestResult, extent: Extent): Markup {
  const { stdout = '', stdoutTruncated, mismatch, verdict } = result;
  const isFar = mismatch && mismatch.line > extent.lines - CONTEXT_LINES;
  const first = isFar ? mismatch.line - CONTEXT_LINES : 1;
  // The last line of output that was cut short is not what the program printed.
  const whole = stdoutTruncated ? stdout.slice(0, stdout.lastIndexOf('\n') + 1) : stdout;
  let actual = linesOf(whole, first, extent.lines);
  let expected = linesOf(test.expected ?? '', first, stdoutTruncated ? actual.lines.length : extent.lines);
  if (stdoutTruncated && mismatch && !actual.lines.some(({ number }) => number === mismatch.line)) {
    expected = { lines: [{ number: mismatch.line, text: mismatch.expected }], hasMore: true };
    actual = { lines: [{ number: mismatch.line, text: mismatch.actual }], hasMore: true };
  }
  const isSame = (a: string, b: string): boolean =>
    verdict === 'accepted' || a === b || !findMismatch(a, b, test.compare ?? { mode: 'tokens' });
  const isPart = first > 1 || expected.hasMore || actual.hasMore || stdoutTruncated;
  return markup`<table class="diff"><colgroup><col><col><col><col></colgroup>
<thead><tr><th colspan="2">Expected</th><th colspan="2">Actual${stdout === '' && ': nothing was printed'}</th></tr></thead>
<tbody>${diffRows(expected.lines, actual.lines, isSame, extent)}</tbody></table>
${isPart && markup`<p class="faint">The output is long, and only a part of it is shown.</p>`}`;
}

export function testView(test: TestCase, result: TestResult, extent: Extent): Markup {
  const { mismatch, stdout, stderr, feedback, verdict } = result;
  const isOutputLost = stdout === '' && result.stdoutTruncated === true;
  const hasOutput = !['syntax_error', 'skipped'].includes(verdict) && !isOutputLost;
  const error = stderr && block(verdict === 'accepted' ? 'Standard error' : 'Error', stderr, extent);
  const remarks = markup`${mismatch && markup`<p>Line ${mismatch.line}: ${mismatch.message}.</p>`}
${isPartial(result, test) && markup`<p>It earns ${result.points} of ${test.points} points.</p>`}
${feedback && markup`<p>${feedback}</p>`}`;
  if (test.expected === undefined) {
    const printed = stdout && block('Printed', stdout, extent);
    return markup`${remarks}${error || (verdict === 'accepted' && markup`<p>The test ran to its end.</p>`)}${printed}`;
  }
  return markup`${remarks}
${test.stdin === '' ? markup`<h4>No input</h4>` : block('Input', test.stdin, extent)}
${hasOutput ? outputDiff(test, result, extent) : block('Expected', test.expected, extent)}
${error}`;
}
