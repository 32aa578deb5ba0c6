/** The fields that give a program its folder, its arguments and its randomness. */
import { z } from 'zod';
import { whyInvalid } from '../../judge/admission.js';
import type { Rubric, Submission } from '../../judge/model.js';
import {
  isWellEncoded,
  MAX_FILES,
  MAX_FILES_BYTES,
  type ProgramFile,
  totalBytes,
  whyBadFiles,
} from '../../run/files.js';
import { MAX_ARGS, MAX_ARGS_BYTES } from '../../run/limits.js';
import { Problem, TOO_LARGE } from '../problem.js';
import type { Settings } from '../settings.js';
import { cutAfter } from './common.js';

const file = z
  .strictObject({
    name: z.string().describe('Relative, with / between folders.'),
    content: z.string(),
    encoding: z.literal('base64').optional(),
  })
  .refine(isWellEncoded, { path: ['content'], error: 'is not base64' });

const fileList = z
  .preprocess(cutAfter(MAX_FILES), z.array(file).max(MAX_FILES))
  .describe("In the program's working folder: modules, headers, more sources, data. At most 8 MiB.");

/** Only the shape. */
export const uncheckedFiles: z.ZodType<ProgramFile[] | undefined> = fileList.optional();

export const files: z.ZodType<ProgramFile[] | undefined> = fileList
  .superRefine((list, context) => {
    const message = whyBadFiles(list);
    if (message) context.addIssue({ code: 'custom', message });
    else if (totalBytes(list) > MAX_FILES_BYTES)
      context.addIssue({
        code: 'custom',
        message: `must be at most ${MAX_FILES_BYTES} bytes`,
        params: TOO_LARGE,
      });
  })
  .optional();

export const fileName = z
  .string()
  .describe(
    "What the source is called in its folder and in messages. By default, main with the language's extension.",
  )
  .optional();

export const args = z
  .array(z.string().refine((text) => !text.includes('\0'), 'must not hold a NUL'))
  .max(MAX_ARGS)
  .refine((list) => Buffer.byteLength(list.join('')) <= MAX_ARGS_BYTES, {
    error: `must be at most ${MAX_ARGS_BYTES} bytes`,
    params: TOO_LARGE,
  })
  .describe("The program's arguments.")
  .optional();

export const seed = z.int().describe("Behind all of the program's randomness. 0 by default.").optional();

/** Checks what no one field can tell, such as a file that has the source's name. */
export function admit(submission: Submission, { offer }: Settings, rubric?: Rubric): void {
  const objection = whyInvalid(submission, offer, rubric);
  if (objection) throw new Problem(400, objection);
}
