import { existsSync, readdirSync, readFileSync } from 'node:fs';

const ROOT = new URL('../examples/programs/', import.meta.url);

/** Each program in examples/programs/LANGUAGE, with the `.in` that it reads and the `.out` that it prints. */
export function readExamples() {
  return readdirSync(ROOT).flatMap((language) => {
    const read = (file) => {
      const url = new URL(`${language}/${file}`, ROOT);
      return existsSync(url) ? readFileSync(url, 'utf8') : '';
    };
    const programs = readdirSync(new URL(language, ROOT)).filter((file) => !/\.(in|out)$/.test(file));
    return programs.map((file) => {
      const stem = file.replace(/\.\w+$/, '');
      const title = stem[0].toUpperCase() + stem.slice(1).replaceAll('-', ' ');
      return {
        language,
        title,
        source: read(file),
        stdin: read(`${stem}.in`),
        expected: read(`${stem}.out`),
      };
    });
  });
}
