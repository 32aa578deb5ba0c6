/** What a judgement says beside its tests, for a teacher and a student alike. */
import type { GroupResult } from '../../judge/model.js';
import type { ProgramError } from '../../run/result.js';
import type { StudentResult } from '../class-grading.js';
import { warningText } from '../explanation.js';
import { rounded } from '../gradebook/numbers.js';
import { verdictLabel } from './document.js';
import { type Markup, markup } from './markup.js';

export function groupList(groups: GroupResult[] | undefined): Markup | undefined {
  const items = groups?.map(
    ({ name, verdict, score, maxScore }) =>
      markup`<li><span><bdi>${name}</bdi>: ${rounded(score)} / ${rounded(maxScore)}</span> ${verdictLabel(verdict)}</li>`,
  );
  return items && markup`<ul class="verdicts">${items}</ul>`;
}

export function trimmedNotice({ trimmed }: StudentResult): Markup | undefined {
  return (
    trimmed &&
    markup`<p class="odd">The service had no room to keep this program's output and errors. Its verdicts and points are whole.</p>`
  );
}

export function warningList(warnings: ProgramError[] = []): Markup[] {
  return warnings.map((warning) => markup`<p class="odd">${warningText(warning)}</p>`);
}
