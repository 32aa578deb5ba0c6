import type { Submission } from '../../judge/model.js';
import { clip } from '../../run/source-text.js';
import { sourceLanguage } from '../files/program.js';

/** Over all of a program's files. It keeps pages quick to open, whatever a student hands in. */
const MAX_SHOWN_UNITS = 100_000;

export interface Listing {
  name: string;
  language: string;
  text: string;
}

/** A program's source files as they are shown and compared: the entry first, and no data. */
export function listingsOf({ language, source, fileName = '', files = [] }: Submission): Listing[] {
  const sources = files.filter(({ name }) => sourceLanguage(name));
  let unitsLeft = MAX_SHOWN_UNITS;
  return [{ name: fileName, content: source }, ...sources].map(({ name, content }) => {
    const text = clip(content.trimEnd(), unitsLeft);
    unitsLeft = Math.max(unitsLeft - text.length, 0);
    return { name, language, text };
  });
}
