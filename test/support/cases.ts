import { readdirSync, readFileSync } from 'node:fs';

const ROOT = new URL('../languages/', import.meta.url);
const FOLDERS = readdirSync(ROOT).filter((name) => !name.includes('.'));

/**
 * A `.case` file is a program, and then any of these sections:
 *
 *     === stdin
 *     === stdout
 *     === STATUS at LINE:COLUMN    the first line of stderr
 *     === hint
 *     === warning at LINE:COLUMN   its message, and on the next line its hint
 *     === kemlang-py               the sections after this one are what that dialect gives instead
 *
 * `{U+000D}` stands for a character that an editor would hide or change. A KemLang case runs in both dialects.
 */
function parseCase(text) {
  const unescaped = text.replace(/\{U\+([0-9A-F]+)\}/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)));
  const [source, ...rest] = unescaped.split(/(?<=^|\n)=== (.*)\n/);
  const nothingExpected = () => ({ status: 'ok', stdout: '' });
  const expectations: any[] = [nothingExpected()];
  let stdin = '';
  for (let index = 0; index < rest.length; index += 2) {
    const [heading, body] = rest.slice(index);
    const expected = expectations.at(-1);
    const failure = /^(\w+) at (\d+):(\d+)$/.exec(heading);
    if (heading === 'stdin') stdin = body;
    else if (heading === 'stdout') expected.stdout = body;
    else if (heading === 'hint') expected.hint = body.trimEnd();
    else if (heading === 'kemlang-py') expectations.push(nothingExpected());
    else if (failure?.[1] === 'warning') {
      const [message, hint] = body.split('\n');
      expected.warnings = [{ message, line: +failure[2], column: +failure[3], hint }];
    } else if (failure)
      Object.assign(expected, {
        status: failure[1],
        line: +failure[2],
        column: +failure[3],
        headline: body.trimEnd(),
      });
    else throw new Error(`Unknown section: ${heading}`);
  }
  return { source, stdin, expectations };
}

export const CASES = FOLDERS.flatMap((folder) =>
  readdirSync(new URL(folder, ROOT)).flatMap((file) => {
    const { source, stdin, expectations } = parseCase(
      readFileSync(new URL(`${folder}/${file}`, ROOT), 'utf8'),
    );
    const inOwnLanguage = { language: folder, file, source, stdin, expected: expectations[0] };
    if (folder !== 'kemlang') return inOwnLanguage;
    return [inOwnLanguage, { ...inOwnLanguage, language: 'kemlang-py', expected: expectations.at(-1) }];
  }),
);

/**
 * A `.mistakes` file holds beginners' programs, model-written. Each follows a heading that gives the line to blame,
 * and text that the message or hint must hold:
 *
 *     === line 2: MEND OR ANOTHER MEND
 */
export const MISTAKES = FOLDERS.flatMap((language) => {
  const text = readFileSync(new URL(`${language}.mistakes`, ROOT), 'utf8');
  return [...text.matchAll(/^=== line (\d+): (.*)\n((?:(?!=== ).*\n)*)/gm)].map(
    ([, line, mends, source]) => ({ language, source, line: +line, mends: mends.split(' OR ') }),
  );
});
