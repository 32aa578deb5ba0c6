import { findLanguage, limitsOfLanguage } from '../languages/registry.js';
import { type LimitPolicy, limitRange, type Limits, type StatedLimits, withDefaults } from '../run/limits.js';
import type { Rubric, Submission } from './model.js';

export type RubricLimits = Pick<Rubric, 'limits' | 'languageLimits'>;

/** Fills out what a caller stated, for each language that is to be judged. */
export function rubricLimits(
  stated: StatedLimits | undefined,
  policy: LimitPolicy,
  submissions: readonly Pick<Submission, 'language'>[],
): RubricLimits {
  const limits = withDefaults(stated, limitRange(policy).defaultLimits);
  const languages = new Set(submissions.map(({ language }) => findLanguage(language)));
  const own = [...languages].flatMap((language) =>
    language?.defaultLimits
      ? [[language.id, withDefaults(stated, limitsOfLanguage(language.id, policy).defaultLimits)] as const]
      : [],
  );
  return own.length === 0 ? { limits } : { limits, languageLimits: Object.fromEntries(own) };
}

export function limitsIn({ limits, languageLimits }: RubricLimits, languageId: string): Limits {
  return languageLimits?.[languageId] ?? limits;
}
