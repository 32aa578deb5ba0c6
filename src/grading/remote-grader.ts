import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_SUBMISSIONS } from '../batches/batches.js';
import type { Submission } from '../judge/model.js';
import { LIMIT_CEILINGS, LIMIT_NAMES, type Limits, MIB } from '../run/limits.js';
import { type Assignment, type Grader, type KeptJudgement, limitsWithin } from './graders.js';
import { counted } from './lists.js';

/** Leaves room for the tests within the service's limit on a batch. */
const SOURCE_BYTES_PER_BATCH = 24 * MIB;

const RESULTS_PER_PAGE = 200;
const POLL_SECONDS = 1;
const REQUEST_TIMEOUT_MS = 120_000;

/** A service that is busy or restarting is asked again, a second apart, this many times. */
const MAX_RETRIES = 90;

function* batchesOf(programs: Submission[]): Generator<Submission[], undefined> {
  let batch: Submission[] = [];
  let bytes = 0;
  for (const program of programs) {
    bytes += Buffer.byteLength(JSON.stringify(program));
    batch.push(program);
    if (bytes < SOURCE_BYTES_PER_BATCH && batch.length < MAX_SUBMISSIONS) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** The fields of a batch that say how to judge, for a service whose limits go up to `most`. */
function rubricFields(assignment: Assignment, most: Limits): object {
  const { tests, groups, checker, inputFile, outputFile, stopOnFailure } = assignment;
  const wanted = limitsWithin(most, assignment.problemLimits, assignment.room);
  const limits = limitsWithin(LIMIT_CEILINGS, assignment.limits, wanted);
  const compare = checker && { mode: 'checker', ...checker, limits: limitsWithin(most, checker.limits) };
  return { tests, limits, compare, groups, inputFile, outputFile, stopOnFailure };
}

class Client {
  private hasAnswered = false;

  constructor(
    private readonly server: string,
    private readonly key: string | undefined,
  ) {}

  async highestLimits(): Promise<Limits> {
    return (await this.call<{ limits: { max: Limits } }>('GET', 'languages')).limits.max;
  }

  async grade(
    programs: Submission[],
    rubric: object,
    onProgress: (done: number) => void,
  ): Promise<KeptJudgement[]> {
    // Numbered, so that no student's name or id leaves this machine.
    const submissions = programs.map(({ language, source, fileName, files }, index) => ({
      id: String(index),
      language,
      source,
      fileName,
      files,
    }));
    const { id } = await this.call<{ id: string }>('POST', 'batches', { ...rubric, submissions });
    for (let state = 'queued'; state !== 'done';) {
      const status = await this.call<{ state: string; completed: number }>(
        'GET',
        `batches/${id}?wait=${POLL_SECONDS}`,
      );
      onProgress(status.completed);
      state = status.state;
    }
    const judgements: KeptJudgement[] = [];
    for (let offset = 0; offset < programs.length; offset += RESULTS_PER_PAGE) {
      const page = `batches/${id}/results?offset=${offset}&limit=${RESULTS_PER_PAGE}`;
      const { results } = await this.call<{ results: (KeptJudgement & { id: string })[] }>('GET', page);
      for (const { id: index, ...judgement } of results) judgements[Number(index)] = judgement;
    }
    // With one missing, those of the next batch would go to the wrong programs.
    if (programs.some((_, index) => !judgements[index]))
      throw new Error(`${this.server}: the service did not give a result for every program`);
    // The grades are safe by now, and the batch would expire in any case.
    await this.call('DELETE', `batches/${id}`).catch(() => undefined);
    return judgements;
  }

  private async call<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const url = `${this.server.replace(/\/+$/, '')}/v1/${path}`;
    const headers = {
      ...(body && { 'content-type': 'application/json', 'idempotency-key': randomUUID() }),
      ...(this.key && { authorization: `Bearer ${this.key}` }),
    };
    const request = { method, headers, body: body && JSON.stringify(body) };
    for (let retries = 0; ; retries++) {
      const response = await fetch(url, {
        ...request,
        signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
      }).catch((error: Error) => error);
      const isPassing =
        response instanceof Error ? this.hasAnswered : [429, 502, 503].includes(response.status);
      if (!isPassing || retries === MAX_RETRIES) return this.answerOf(response);
      await sleep(1000);
    }
  }

  private async answerOf<Answer>(response: Response | Error): Promise<Answer> {
    if (response instanceof Error) {
      const { code, message } = (response.cause ?? response) as NodeJS.ErrnoException;
      throw new Error(`${this.server}: cannot reach the service (${code ?? message})`);
    }
    this.hasAnswered = true;
    const answer = (await response.json().catch(() => undefined)) as
      (Answer & { detail?: string }) | undefined;
    if (response.ok && answer) return answer;
    if (response.status === 401)
      throw new Error(`${this.server}: the service wants a valid key; set PADDOCK_API_KEY`);
    throw new Error(
      `${this.server}: HTTP ${response.status}: ${answer?.detail ?? "the answer is not a Paddock service's"}`,
    );
  }
}

/** Grades through the batch API of a running service. */
export function remoteGrader(
  server: string,
  key: string | undefined,
  warn: (warning: string) => void,
): Grader {
  const client = new Client(server, key);
  return async (programs, assignment, onProgress) => {
    if (programs.length === 0) return [];
    const most = await client.highestLimits();
    for (const name of LIMIT_NAMES) {
      const stated = assignment.problemLimits[name] ?? 0;
      if (assignment.limits[name] === undefined && stated > most[name])
        warn(
          `The problem's limit of ${stated} for ${name} is lowered to ${most[name]}, the most that the service allows`,
        );
    }
    const rubric = rubricFields(assignment, most);
    const judgements: KeptJudgement[] = [];
    for (const batch of batchesOf(programs)) {
      judgements.push(
        ...(await client.grade(batch, rubric, (done) => onProgress?.(judgements.length + done))),
      );
    }
    const trimmed = judgements.filter((each) => each.trimmed).length;
    if (trimmed > 0)
      warn(
        `The service had no room for the output, errors and warnings of ${counted(trimmed, 'program')}. ` +
          'Verdicts and points are whole. For the rest, raise its PADDOCK_RETENTION_BYTES or leave out --server',
      );
    return judgements;
  };
}
