import { requireLanguage } from '../languages/registry.js';
import type { Stage } from '../run/language.js';
import { readProgramFile } from './program-file.js';
import { printable, say } from './terminal.js';

export interface InspectOptions {
  language?: string;
  stage: Stage;
}

export async function inspect(file: string, options: InspectOptions): Promise<void> {
  const program = await readProgramFile(file, options.language);
  const language = requireLanguage(program.language);
  if (!language.inspect)
    throw new Error(`${language.name} cannot be inspected: only the teaching languages can`);
  const inspection = language.inspect(program.source, options.stage);
  if ('text' in inspection) return say(inspection.text);
  process.stderr.write(printable(inspection.stderr));
  process.exitCode = 1;
}
