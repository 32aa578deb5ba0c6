import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { prefixOf } from '../../run/source-text.js';
import { GENERATOR } from './document.js';

export const FEEDBACK_FOLDER = 'feedback';

/** Twice this, at three bytes a unit, fits in the 255 bytes of a name. */
const MAX_PART_UNITS = 36;

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

function safe(text: string): string {
  return prefixOf(text.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-'), MAX_PART_UNITS).replace(/^-|-$/g, '');
}

/** By id. They are safe on any system, and distinct even on one that ignores letter case. */
export function feedbackFileNames(students: { id: string; name: string }[]): Map<string, string> {
  const uses = new Map<string, number>();
  return new Map(
    students.map(({ id, name }) => {
      const own = [...new Set([safe(name), safe(id)])].filter(Boolean).join('_');
      const stem = own === '' || WINDOWS_DEVICE.test(own) ? `student_${own}` : own;
      const key = stem.toUpperCase().normalize('NFKC');
      const use = (uses.get(key) ?? 0) + 1;
      uses.set(key, use);
      return [id, use === 1 ? `${stem}.html` : `${stem}.${use}.html`];
    }),
  );
}

/** Removes the pages of an earlier run that this one will not rewrite, lest they be handed back. */
export async function prepareFeedbackFolder(folder: string, names: Iterable<string>): Promise<void> {
  await mkdir(folder, { recursive: true });
  const current = new Set(names);
  for (const name of await readdir(folder)) {
    if (current.has(name) || !name.endsWith('.html')) continue;
    const page = await readFile(join(folder, name), 'utf8').catch(() => '');
    if (page.includes(GENERATOR.toString())) await rm(join(folder, name));
  }
}
