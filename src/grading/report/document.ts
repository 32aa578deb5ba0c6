import { createHash } from 'node:crypto';
import type { StudentResult } from '../class-grading.js';
import { verdictWords } from '../explanation.js';
import { type Markup, markup } from './markup.js';

/** Marks a page as ours, so that an old one may be removed. */
export const GENERATOR = markup`<meta name="generator" content="Paddock">`;

interface Page {
  title: string;
  styles: Markup[];
  body: Markup;
  script?: Markup;
}

/** One file that loads nothing, and can run no script but its own. */
export function documentOf({ title, styles, body, script }: Page): string {
  const hash = script && createHash('sha256').update(script.toString()).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'${hash ? `; script-src 'sha256-${hash}'` : ''}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${GENERATOR}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title><style>${styles}</style></head>
<body>${body}${script && markup`<script>${script}</script>`}</body></html>
`.toString();
}

function tone(verdict: StudentResult['verdict']): string {
  if (verdict === 'accepted') return 'good';
  return ['ungraded', 'skipped', 'judge_error', 'invalid_submission'].includes(verdict) ? 'odd' : 'bad';
}

export function verdictLabel(verdict: StudentResult['verdict']): Markup {
  return markup`<span class="verdict ${tone(verdict)}">${verdictWords(verdict)}</span>`;
}

export function testMarks({ tests }: StudentResult): Markup {
  const marks = tests.map(({ verdict }) => markup`<span class="${tone(verdict)}"></span>`);
  return markup`<span class="marks" aria-hidden="true">${marks}</span>`;
}

/** With each option that it names kept on one line. */
export function withOptions(text: string): Markup {
  const parts = text.split(/(?<= )(--[a-z-]+)/);
  return markup`${parts.map((part, index) => (index % 2 === 0 ? part : markup`<kbd>${part}</kbd>`))}`;
}

/** Characters that would not show, or would turn the text around them, are spelt out. */
export function visible(text: string): Markup {
  const parts = text.split(/((?![\n\t \u200c\u200d])[\p{Cc}\p{Cf}\p{Z}])/u).map((part, index) => {
    if (index % 2 === 0) return part;
    const code = (part.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return markup`<span class="unseen">U+${code}</span>`;
  });
  return markup`${parts}`;
}
