import type { Submission } from '../../judge/model.js';
import { languageOfFile } from '../../languages/registry.js';
import { clip } from '../../run/source-text.js';
import { HEADER } from './companions.js';

/** Over all of a program's files. It keeps pages quick to open, whatever a student hands in. */
const MAX_SHOWN_UNITS = 100_000;

export interface Listing {
  name: string;
  language: string;
  text: string;
}

/** A program's source files as they are shown and compared: the entry first, and no data. */
export function listingsOf({ language, source, fileName = '', files = [] }: Submission): Listing[] {
  const sources = files.filter(({ name }) => languageOfFile(name) ?? HEADER.test(name));
  let unitsLeft = MAX_SHOWN_UNITS;
  return [{ name: fileName, content: source }, ...sources].map(({ name, content }) => {
    const text = clip(content.trimEnd(), unitsLeft);
    unitsLeft = Math.max(unitsLeft - text.length, 0);
    return { name, language, text };
  });
}
