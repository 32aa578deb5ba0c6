/** The body of a new batch. A large one is read in a thread of its own, so nothing here may need the app. */
import { z } from 'zod';
import { MAX_SUBMISSIONS } from '../../batches/batches.js';
import { whyRefused } from '../../batches/callback-hosts.js';
import { pack, type PackedRequest } from '../../batches/packing.js';
import { BATCH_STDOUT_BYTES } from '../../judge/model.js';
import type { Settings } from '../settings.js';
import { arrayUpTo } from './common.js';
import { fileName, uncheckedFiles } from './files.js';
import { rubricFields, rubricOf } from './judging.js';

export const MAX_ID_LENGTH = 256;
const MAX_URL_LENGTH = 2048;

/** Only the shape is checked here: a submission that cannot be run fails alone. */
const submission = z.strictObject({
  id: z.string().min(1).max(MAX_ID_LENGTH),
  language: z.string(),
  source: z.string(),
  fileName,
  files: uncheckedFiles,
});

const EXAMPLE = {
  tests: [{ stdin: '4', expected: '8' }],
  submissions: [
    { id: 'asha', language: 'kimi', source: '(* 2 (read-int))' },
    { id: 'ben', language: 'hades', source: 'print(int(input()) + 2)' },
  ],
};

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the type's definition
export function batchBody(settings: Settings) {
  const callbackUrl = z
    .string()
    .max(MAX_URL_LENGTH)
    .superRefine((url, context) => {
      const message = whyRefused(url, settings.callbackHosts);
      if (message) context.addIssue({ code: 'custom', message });
    })
    .describe('Gets a signed POST when the batch is done. Its host must be in PADDOCK_CALLBACK_HOSTS.');
  return z
    .strictObject({
      ...rubricFields(settings),
      callbackUrl: callbackUrl.optional(),
      submissions: arrayUpTo(submission, MAX_SUBMISSIONS),
    })
    .meta({ examples: [EXAMPLE] });
}

export function packBody(
  body: z.output<ReturnType<typeof batchBody>>,
  settings: Settings,
  isKeyed: boolean,
): PackedRequest {
  const { submissions, callbackUrl } = body;
  const rubric = rubricOf(body, submissions, settings, BATCH_STDOUT_BYTES);
  return pack({ spec: { rubric }, submissions, callbackUrl }, isKeyed);
}
