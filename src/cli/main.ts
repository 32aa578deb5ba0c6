#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { VERSION } from '../http/version.js';
import { LANGUAGES, TEACHING_LANGUAGES } from '../languages/registry.js';
import type { GradeOptions } from './grade.js';
import { addInspectCommand } from './inspect-command.js';
import type { JudgeOptions } from './judge.js';
import type { JudgingOptions } from './judging.js';
import { addLimitOptions, languageOption, seedOption } from './options.js';
import type { ReplOptions } from './repl.js';
import type { RunOptions } from './run.js';
import { complain } from './terminal.js';

/** A program that fails exits with 1, so a fault in the command or its files exits with 2. */
const USAGE_ERROR = 2;

const SERVE_HELP = `
Settings come from the environment. The usual ones, with their defaults:
  PORT=3000  HOST=127.0.0.1  LOG_LEVEL=info
  PADDOCK_WORKERS         programs running at once (the number of cores)
  PADDOCK_API_KEYS        comma-separated keys that callers must send (none)
  PADDOCK_RATE_LIMIT      requests a minute for each key or address; 0 for no limit (6000)
  PADDOCK_DATA_DIR        where SQLite keeps batches (./data)
  PADDOCK_REDIS_URL       keep batches in Redis instead, shared with other processes (none)
  PADDOCK_ENGINE          auto, interpreter, compiler or arena (auto)
  PADDOCK_CALLBACK_HOSTS  hosts that callbacks may go to (none)
All of them are in docs/deployment.md.`;

const LANGUAGES_HELP = `
Languages:
${LANGUAGES.map(({ id, extensions }) => `  ${id.padEnd(12)}${extensions.join(' ') || '(only with --language)'}`).join('\n')}

Exit codes: 0 for success, 1 if the program fails, 2 for a fault in the command or its files.`;

const PROBLEM_HELP = 'a folder or archive: of tests, of test_*.py, or an ICPC, Polygon, CMS or DMOJ package';

function factor(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1000) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0, and at most 1000.');
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addJudgingOptions(command: Command): Command {
  command
    .option('--time-factor <factor>', "multiply the problem's time limit by this", factor)
    .addOption(
      new Option('--compare <mode>', "how to compare output, in place of the problem's own way").choices([
        'exact',
        'lines',
        'tokens',
      ]),
    )
    .option('--server <url>', 'judge on a running service, with the key in PADDOCK_API_KEY');
  return addLimitOptions(command);
}

const paddock = new Command('paddock')
  .description('Runs untrusted programs under step, time and memory limits.')
  .version(VERSION)
  .addHelpText('after', LANGUAGES_HELP)
  .exitOverride();

// Each command is loaded when it is chosen, so that running a file does not load a web server.
paddock
  .command('serve')
  .description('start the HTTP service')
  .addHelpText('after', SERVE_HELP)
  .action(async () => (await import('./serve.js')).serve());

paddock
  .command('worker')
  .description('judge batches from Redis, without serving HTTP')
  .addHelpText('after', '\nIt needs PADDOCK_REDIS_URL, and reads the same settings as "paddock serve".')
  .action(async () => (await import('./worker.js')).work());

addLimitOptions(
  paddock
    .command('run')
    .description("run one program, with this command's stdin")
    .argument('[file]', 'the program; its extension gives the language')
    .argument('[args...]', "the program's arguments; put -- before any that starts with -")
    .option('-e, --eval <source>', 'the program itself, in place of a file')
    .option('--with <path>', 'give the program this file or folder too; may be repeated', repeated)
    .addOption(seedOption())
    .addOption(languageOption()),
).action(async (file: string | undefined, args: string[], options: RunOptions) =>
  (await import('./run.js')).run(file === undefined ? [] : [file, ...args], options),
);

addLimitOptions(
  paddock
    .command('repl')
    .description('try a language an entry at a time')
    .addOption(languageOption(TEACHING_LANGUAGES).makeOptionMandatory()),
).action(async (options: ReplOptions) => (await import('./repl.js')).repl(options));

addJudgingOptions(
  paddock
    .command('judge')
    .description("judge one program against a problem's tests")
    .argument('<problem>', PROBLEM_HELP)
    .argument('<file>', 'the program')
    .addOption(languageOption())
    .addOption(
      new Option('--format <format>', 'how to print the result')
        .choices(['text', 'json', 'gradescope'])
        .default('text'),
    ),
).action(async (problem: string, file: string, options: JudgeOptions) =>
  (await import('./judge.js')).judge(problem, file, options),
);

addJudgingOptions(
  paddock
    .command('grade')
    .description('grade a whole class')
    .argument('<problem>', PROBLEM_HELP)
    .argument(
      '<submissions>',
      'a folder, zip or tar: from Canvas, Moodle, Blackboard or Brightspace, or with a file or folder for each student',
    )
    .requiredOption('-o, --out <dir>', 'where to write results.json, grades.csv, report.html and feedback/')
    .addOption(languageOption())
    .option('--main <name>', 'the file to grade, where a student has several')
    .option(
      '--gradebook <file>',
      "the platform's CSV or .xlsx, to be copied to gradebook.csv with the grades filled in",
    )
    .option('--column <heading>', 'the column of the gradebook to fill')
    .option(
      '--starter <path>',
      'code that the class was given, which is no sign of copying; may be repeated',
      repeated,
    )
    .addOption(
      new Option('--platform <name>', 'where the submissions are from, if their names mislead').choices([
        'canvas',
        'moodle',
        'blackboard',
        'brightspace',
        'plain',
      ]),
    )
    .option('--names-encoding <code page>', 'of file names that are not UTF-8, such as cp850 or cp932'),
).action(async (problem: string, submissions: string, options: GradeOptions) =>
  (await import('./grade.js')).grade(problem, submissions, options),
);

addJudgingOptions(
  paddock
    .command('verify')
    .description("judge a package's own solutions against what their folders promise")
    .argument('<problem>', 'an ICPC package, with solutions under submissions/'),
).action(async (problem: string, options: JudgingOptions) =>
  (await import('./verify.js')).verify(problem, options),
);

addInspectCommand(paddock);

// The reader has gone, as after `| head`, so there is nobody left to tell.
process.stdout.on('error', () => process.exit());

try {
  await paddock.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) complain((error as Error).message);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : USAGE_ERROR;
}
