import { findLanguage, unknownLanguageMessage } from '../languages/registry.js';
import { MAX_SOURCE_BYTES } from '../run/limits.js';
import type { Submission } from './model.js';

/** Why a submission cannot be run at all, if it cannot. */
export function whyInvalid({ language, source }: Submission): string | undefined {
  if (!findLanguage(language)) return `language: ${unknownLanguageMessage(language)}`;
  const bytes = Buffer.byteLength(source);
  return bytes > MAX_SOURCE_BYTES
    ? `source: too large: ${bytes} bytes, and the most is ${MAX_SOURCE_BYTES}`
    : undefined;
}
