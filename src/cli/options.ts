import { type Command, InvalidArgumentError, Option } from 'commander';
import { findLanguage, FULL_OFFER, LANGUAGES, whyNotOffered } from '../languages/registry.js';
import type { Language } from '../run/language.js';
import {
  DEFAULT_LIMITS,
  LIMIT_CEILINGS,
  LIMIT_NAMES,
  type Limits,
  type StatedLimits,
} from '../run/limits.js';

/** Each flag's camel-case name is the limit's own. */
const LIMIT_FLAGS: Record<keyof Limits, [flag: string, meaning: string]> = {
  steps: ['--steps', 'the step limit'],
  timeMs: ['--time-ms', 'the time limit'],
  memoryBytes: ['--memory-bytes', 'the memory limit'],
  outputBytes: ['--output-bytes', 'the output limit'],
  depth: ['--depth', 'the limit on nested calls'],
};

export function languageOption(choices: readonly Language[] = LANGUAGES): Option {
  const ids = choices.map(({ id }) => id);
  return new Option('-l, --language <language>', `one of ${ids.join(', ')}`).argParser((name) => {
    const language = findLanguage(name);
    if (language && ids.includes(language.id)) return language.id;
    const unknown = whyNotOffered(name, FULL_OFFER);
    throw new InvalidArgumentError(unknown ?? `This command is only for ${ids.join(', ')}.`);
  });
}

export function seedOption(): Option {
  return new Option('--seed <n>', "behind all of the program's randomness (default: a random one)").argParser(
    (text) => {
      if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
      throw new InvalidArgumentError('It must be a whole number.');
    },
  );
}

export function addLimitOptions(command: Command): Command {
  for (const name of LIMIT_NAMES) {
    const [flag, meaning] = LIMIT_FLAGS[name];
    command.option(`${flag} <n>`, `${meaning} (default: ${DEFAULT_LIMITS[name]})`, (text) => {
      if (/^[1-9]\d*$/.test(text) && Number(text) <= LIMIT_CEILINGS[name]) return Number(text);
      throw new InvalidArgumentError(`It must be a whole number from 1 to ${LIMIT_CEILINGS[name]}.`);
    });
  }
  return command;
}

/** The limits among a command's options. */
export function statedLimits(flags: StatedLimits): StatedLimits {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, flags[name]]));
}
