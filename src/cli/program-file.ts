import { readFile, stat } from 'node:fs/promises';
import { naming } from '../grading/files/open.js';
import { readProgram } from '../grading/files/program.js';
import { GUESSED_ENCODING_NOTE } from '../grading/files/decoding.js';
import type { Submission } from '../judge/model.js';
import { warn } from './terminal.js';

export function readProgramFile(file: string, language: string | undefined): Promise<Submission> {
  return naming(file, async () => {
    const stats = await stat(file);
    if (stats.isDirectory()) throw new Error('it is a folder, not a file');
    const { isGuess, ...program } = await readProgram(
      { path: [file], size: stats.size, read: () => readFile(file) },
      language,
    );
    if (isGuess) warn(`${file} ${GUESSED_ENCODING_NOTE}`);
    return program;
  });
}
