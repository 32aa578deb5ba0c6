import type { TextComparison, TokenRules } from '../judge/model.js';

const SWITCHES = new Map<string, keyof TokenRules>([
  ['case_sensitive', 'caseSensitive'],
  ['space_change_sensitive', 'spaceSensitive'],
]);

const TOLERANCES = new Map<string, (keyof TokenRules)[]>([
  ['float_absolute_tolerance', ['absoluteTolerance']],
  ['float_relative_tolerance', ['relativeTolerance']],
  ['float_tolerance', ['absoluteTolerance', 'relativeTolerance']],
]);

const NOT_NEGATIVE = /^\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** The flags of the ICPC default validator, from a string or a list. */
export function readValidatorFlags(flags: unknown): TokenRules {
  const words = [flags ?? []]
    .flat()
    .flatMap((part: unknown) => String(part).split(/\s+/))
    .filter(Boolean);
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
  return rules;
}

export function tokenComparison(...rules: (TokenRules | undefined)[]): TextComparison {
  return rules.reduce<TextComparison>((merged, each) => ({ ...merged, ...each }), { mode: 'tokens' });
}
