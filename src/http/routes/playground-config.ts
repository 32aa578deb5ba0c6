import type { LanguageDescription } from '../../run/language.js';

/** What the page needs before it has a key. It has a file of its own, so that the page's types need no runtime. */
export interface PlaygroundConfig {
  languages: (Pick<LanguageDescription, 'id' | 'name' | 'example'> & { compiled: boolean })[];
  needsKey: boolean;
}
