import { createInterface } from 'node:readline';
import type { Column } from '../grading/gradebook/layout.js';
import { printable } from './terminal.js';

/** There is no default, so that a stray Enter fills nothing. */
export async function askForColumn(choices: Column[], problemName: string): Promise<Column> {
  const lines = choices.map(
    ({ heading, isNew }, index) => `  ${index + 1}. ${isNew ? 'a new column: ' : ''}${heading}`,
  );
  const question = `Which column of the gradebook takes the grades for "${problemName}"?`;
  process.stderr.write(printable([question, ...lines, ''].join('\n')));
  const terminal = createInterface({ input: process.stdin, output: process.stderr, prompt: 'Its number: ' });
  try {
    terminal.prompt();
    for await (const line of terminal) {
      const choice = /^\s*\d+\s*$/.test(line) ? choices[Number(line) - 1] : undefined;
      if (choice) return choice;
      terminal.prompt();
    }
    throw new Error('no column was chosen');
  } finally {
    terminal.close();
  }
}
