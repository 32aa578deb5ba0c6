import { fstatSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { readEngineSettings } from '../http/settings.js';
import { whyInvalid } from '../judge/admission.js';
import type { Submission } from '../judge/model.js';
import { limitsOfLanguage, requireLanguage } from '../languages/registry.js';
import { type StatedLimits, withDefaults } from '../run/limits.js';
import type { ProgramError } from '../run/result.js';
import { randomSeed } from '../run/seed.js';
import { TerminalSession } from '../sandbox/terminal-session.js';
import { readCompanions } from './companion-files.js';
import { PipedInput } from './piped-input.js';
import { readProgramFile } from './program-file.js';
import { warn } from './terminal.js';

export interface RunOptions extends StatedLimits {
  eval?: string;
  language?: string;
  with?: string[];
  seed?: number;
}

/** With `-e`, every word of the command is an argument of the program. */
async function programOf(words: string[], options: RunOptions): Promise<Submission & { args: string[] }> {
  const { eval: source, language, with: paths = [] } = options;
  const [file, ...args] = words;
  if (source !== undefined) {
    if (language === undefined) throw new Error('-e needs a language: add -l LANGUAGE');
    if (file !== undefined && !requireLanguage(language).hasFiles)
      throw new Error('give either a FILE, or -l LANGUAGE -e SOURCE');
    return { language, source, args: words, files: await readCompanions(paths, '.') };
  }
  if (file === undefined) throw new Error('give either a FILE, or -l LANGUAGE -e SOURCE');
  const program = await readProgramFile(file, language);
  if (!requireLanguage(program.language).hasFiles) return { ...program, args };
  const fileName = basename(file);
  const files = (await readCompanions(paths, dirname(file))).filter(({ name }) => name !== fileName);
  return { ...program, fileName, files, args };
}

function warningText({ file, line, message, hint }: ProgramError, mainFile: string | undefined): string {
  const name = file ?? mainFile;
  return `${name === undefined ? `line ${line}` : `${name}:${line}`}: ${message}${hint ? `. ${hint}` : ''}`;
}

function isInputFile(): boolean {
  try {
    return fstatSync(0).isFile();
  } catch {
    return false;
  }
}

export async function run(words: string[], options: RunOptions): Promise<void> {
  const { language, ...program } = await programOf(words, options);
  const { engine, limitPolicy, offer } = readEngineSettings();
  const objection = whyInvalid({ language, ...program }, offer);
  if (objection) throw new Error(objection);
  const input = new PipedInput(() => process.stdin);
  const session = new TerminalSession({
    language,
    limits: withDefaults(options, limitsOfLanguage(language, limitPolicy).defaultLimits),
    mode: engine,
    isInputFile: isInputFile(),
    read: () => input.read(),
    write: (text) => process.stdout.write(text),
    writeError: (text) => process.stderr.write(text),
  });
  try {
    const result = await session.execute({ kind: 'program', ...program, seed: options.seed ?? randomSeed() });
    for (const warning of result?.warnings ?? []) warn(warningText(warning, program.fileName));
    process.stderr.write(result?.stderr ?? '');
    process.exitCode = result?.exitCode ?? 1;
  } finally {
    input.close();
    await session.close();
  }
}
