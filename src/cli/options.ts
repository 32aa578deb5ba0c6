import { type Command, InvalidArgumentError, Option } from 'commander';
import { FULL_OFFER, LANGUAGES, requireLanguage, whyNotOffered } from '../languages/registry.js';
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

export function languageOption(): Option {
  const ids = LANGUAGES.map(({ id }) => id).join(', ');
  return new Option('-l, --language <language>', `one of ${ids}`).argParser((name) => {
    const objection = whyNotOffered(name, FULL_OFFER);
    if (objection) throw new InvalidArgumentError(objection);
    return requireLanguage(name).id;
  });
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

/** The limits that the flags state, over those that a problem states. */
export function statedLimits(flags: StatedLimits, problem: StatedLimits = {}): StatedLimits {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, flags[name] ?? problem[name]]));
}
