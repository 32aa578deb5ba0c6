import { readEngineSettings } from '../http/settings.js';
import type { Submission } from '../judge/model.js';
import { type StatedLimits, withDefaults } from '../run/limits.js';
import { TerminalSession } from '../sandbox/terminal-session.js';
import { PipedInput } from './piped-input.js';
import { readProgramFile } from './program-file.js';

export interface RunOptions extends StatedLimits {
  eval?: string;
  language?: string;
}

async function programOf(
  file: string | undefined,
  { eval: source, language }: RunOptions,
): Promise<Submission> {
  if (file !== undefined && source === undefined) return readProgramFile(file, language);
  if (file !== undefined || source === undefined)
    throw new Error('give either a FILE, or -l LANGUAGE -e SOURCE');
  if (language === undefined) throw new Error('-e needs a language: add -l LANGUAGE');
  return { language, source };
}

export async function run(file: string | undefined, options: RunOptions): Promise<void> {
  const { language, source } = await programOf(file, options);
  const { engine, defaultLimits } = readEngineSettings();
  const input = new PipedInput(() => process.stdin);
  const session = new TerminalSession({
    language,
    limits: withDefaults(options, defaultLimits),
    mode: engine,
    read: () => input.read(),
    write: (text) => process.stdout.write(text),
  });
  try {
    const result = await session.execute({ kind: 'program', source });
    process.stderr.write(result?.stderr ?? '');
    process.exitCode = result?.exitCode ?? 1;
  } finally {
    input.close();
    await session.close();
  }
}
