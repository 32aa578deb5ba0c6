import type { TextComparison, TokenRules } from '../../../judge/model.js';

const SWITCHES = new Map<string, keyof TokenRules>([
  ['case_sensitive', 'caseSensitive'],
  ['space_change_sensitive', 'spaceSensitive'],
]);

const TOLERANCES = new Map<string, (keyof TokenRules)[]>([
  ['float_absolute_tolerance', ['absoluteTolerance']],
  ['float_relative_tolerance', ['relativeTolerance']],
  ['float_tolerance', ['absoluteTolerance', 'relativeTolerance']],
]);

/** The settings whose values are a validator's arguments. */
export const VALIDATOR_KEYS = ['validator_flags', 'output_validator_flags', 'output_validator_args'];

const NOT_NEGATIVE = /^\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** From a string, or from lists of them. */
export function flagWords(flags: unknown): string[] {
  if (Array.isArray(flags)) return flags.flatMap(flagWords);
  if (flags === undefined || flags === null) return [];
  return (typeof flags === 'string' ? flags : JSON.stringify(flags)).split(/\s+/).filter(Boolean);
}

/** A list is the arguments as they are. The legacy format has a string, or a map with one under `flags`. */
export function validatorArgs(stated: unknown): string[] {
  if (Array.isArray(stated)) return stated.map(String);
  return flagWords(stated && typeof stated === 'object' && 'flags' in stated ? stated.flags : stated);
}

/** What the ICPC default validator does with these flags. */
export function tokenComparison(flags: string[]): TextComparison {
  const words = flagWords(flags);
  const rules: Record<string, boolean | number> = {};
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const name = SWITCHES.get(word);
    const tolerances = TOLERANCES.get(word);
    if (name) rules[name] = true;
    else if (!tolerances)
      throw new Error(
        `unknown validator flag "${word}"; the known ones are ${[...SWITCHES.keys(), ...TOLERANCES.keys()].join(', ')}`,
      );
    else if (!NOT_NEGATIVE.test(words[0] ?? ''))
      throw new Error(`the validator flag ${word} needs a number after it, such as 1e-6`);
    else {
      const value = Number(words.shift());
      for (const tolerance of tolerances) rules[tolerance] = value;
    }
  }
  return { mode: 'tokens', ...rules };
}
