import type { PlaygroundConfig } from '../http/routes/playground-config.js';
import type { Draft } from './draft.js';

/** The programs in examples/programs, which the build puts here. */
declare const EXAMPLES: {
  language: string;
  title: string;
  source: string;
  stdin: string;
  expected: string;
}[];

/** The language's own example comes first. A dialect, such as `kemlang-py`, has only that one. */
export function examplesOf(
  { languages }: PlaygroundConfig,
  language: string,
): { title: string; draft: Draft }[] {
  const source = languages.find(({ id }) => id === language)?.example ?? '';
  const first = { title: 'First steps', draft: { language, source, stdin: '', tests: [], compare: 'lines' } };
  const others = EXAMPLES.filter((example) => example.language === language).map(
    ({ title, stdin, expected, ...program }) => ({
      title,
      draft: { ...program, stdin, tests: [{ stdin, expected }], compare: 'lines' },
    }),
  );
  return [first, ...others];
}
