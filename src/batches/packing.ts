/** The stored forms of a request and of a result. */
import { createHash } from 'node:crypto';
import type { Rubric, TestResult } from '../judge/model.js';
import { ungraded } from '../judge/scoring.js';
import type { BatchSpec, Contents, NamedJudgement, NamedSubmission, NewBatch } from './store.js';

/** What real figures, an id and a reason add to a result that has none. */
const SPARE_BYTES_PER_TEST = 40;
const SPARE_BYTES = 200;

export interface BatchRequest {
  spec: BatchSpec;
  submissions: NamedSubmission[];
  /** Already checked against the allow-list. */
  callbackUrl?: string | undefined;
}

export interface PackedRequest {
  contents: Contents;
  total: number;
  fingerprint: string;
  callbackUrl: string | undefined;
}

export function digest(parts: string[]): string {
  return parts.reduce((hash, part) => hash.update(part).update('\n'), createHash('sha256')).digest('hex');
}

function withoutText(test: TestResult): TestResult {
  if (test.stdout === undefined) return test;
  const cut = test.stdout === '' ? {} : { stdout: '', stdoutTruncated: true };
  return { ...test, ...cut, stderr: '', error: null, mismatch: null, feedback: undefined };
}

/** Every verdict and point, with nothing that the program wrote. */
export function trimmed(result: NamedJudgement): NamedJudgement {
  return { ...result, trimmed: true, warnings: undefined, tests: result.tests.map(withoutText) };
}

function trimmedBytes(rubric: Rubric): number {
  const bare = Buffer.byteLength(JSON.stringify(ungraded(rubric, 'judge_error', '')));
  const { tests, groups = [] } = rubric;
  const groupBytes = groups.reduce((sum, group) => sum + Buffer.byteLength(JSON.stringify(group)), 0);
  return bare + groupBytes + SPARE_BYTES + (tests.length + groups.length) * SPARE_BYTES_PER_TEST;
}

/** Only a request with an idempotency key needs a fingerprint, which must stay as earlier releases made it. */
export function pack({ spec, submissions, callbackUrl }: BatchRequest, isKeyed = false): PackedRequest {
  const specJson = JSON.stringify(spec);
  const submissionsJson = submissions.map((submission) => JSON.stringify(submission));
  const texts = [specJson, ...submissionsJson];
  const json = Buffer.allocUnsafeSlow(texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0));
  let end = 0;
  const ends = Uint32Array.from(texts, (text) => (end += json.write(text, end)));
  return {
    contents: { json, ends, reservedBytes: trimmedBytes(spec.rubric) },
    total: submissions.length,
    fingerprint: isKeyed ? digest([specJson, callbackUrl ?? '', ...submissionsJson]) : '',
    callbackUrl,
  };
}

export function unpack({ json, ends }: Contents): { spec: Buffer; submissions: Buffer[] } {
  const whole = Buffer.from(json.buffer, json.byteOffset, json.length);
  const submissions = Array.from(ends.subarray(1), (end, index) => whole.subarray(ends[index], end));
  return { spec: whole.subarray(0, ends[0]), submissions };
}

/** What new batches count for against the store's size. */
export function bytesOf(...batches: NewBatch[]): number {
  return batches.reduce(
    (sum, { header, contents }) => sum + contents.json.length + header.total * contents.reservedBytes,
    0,
  );
}
