/** The entry of the thread that reads large batches. */
import { workerData } from 'node:worker_threads';
import { answerCalls, moving } from '../batches/calls.js';
import type { PackedRequest } from '../batches/packing.js';
import { parseJson, textOf } from './plugins/json.js';
import { ruleWording, validationProblem } from './problem.js';
import { batchBody, packBody } from './schemas/batch-request.js';
import type { Settings } from './settings.js';

const settings = workerData as Settings;
const schema = batchBody(settings);

const intake = {
  read(bytes: Uint8Array, isKeyed: boolean): PackedRequest {
    const { data, error } = schema.safeParse(parseJson(textOf(bytes)) ?? undefined, { error: ruleWording });
    if (error) throw validationProblem(error, 'body');
    const request = packBody(data, settings, isKeyed);
    return moving(request, [request.contents.json.buffer]);
  },
};

export type IntakeApi = typeof intake;

answerCalls(intake);
