import { type Offer, requireLanguage, whyNotOffered } from '../languages/registry.js';
import { MAX_FILES_BYTES, totalBytes, whyBadFiles, whyBadName } from '../run/files.js';
import { type Language, sourceName } from '../run/language.js';
import { MAX_SOURCE_BYTES } from '../run/limits.js';
import type { Rubric, Submission } from './model.js';

function about(field: string, objection: string | undefined): string | undefined {
  return objection && `${field}: ${objection}`;
}

function whyTooLarge(bytes: number, most: number): string | undefined {
  return bytes > most ? `too large: ${bytes} bytes, and the most is ${most}` : undefined;
}

type Demands = Pick<Rubric, 'files' | 'tests' | 'inputFile' | 'outputFile'>;

function whyUnfit({ name, takesTestCode, hasFiles }: Language, rubric: Demands): string | undefined {
  if (!takesTestCode && rubric.tests.some(({ code }) => code !== undefined))
    return `a test has code, which ${name} cannot run`;
  const file = rubric.inputFile ?? rubric.outputFile;
  return !hasFiles && file !== undefined ? `the tests use ${file}, and ${name} has no files` : undefined;
}

/** Why a submission cannot be run at all, if it cannot. A teacher's files may not take its source's name. */
export function whyInvalid(submission: Submission, offer: Offer, rubric?: Demands): string | undefined {
  const { language, source, fileName, files } = submission;
  const unknown = whyNotOffered(language, offer);
  if (unknown) return about('language', unknown);
  const known = requireLanguage(language);
  const name = sourceName(known, submission);
  const clashes = (rubric?.tests ?? []).map(
    (test, index) => test.files && about(`tests[${index}].files`, whyBadFiles(test.files, name)),
  );
  return (
    about('language', rubric && whyUnfit(known, rubric)) ??
    about('source', whyTooLarge(Buffer.byteLength(source), MAX_SOURCE_BYTES)) ??
    about('fileName', fileName === undefined ? undefined : whyBadName(fileName)) ??
    about('files', whyBadFiles(files, name) ?? whyBadFiles(rubric?.files, name)) ??
    about('files', whyTooLarge(totalBytes(files), MAX_FILES_BYTES)) ??
    clashes.find(Boolean)
  );
}
