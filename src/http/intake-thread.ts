/** The entry of the thread that reads large batches. */
import { workerData } from 'node:worker_threads';
import { answerCalls, moving } from '../batches/calls.js';
import type { PackedRequest } from '../batches/packing.js';
import { parseJson, textOf } from './plugins/json.js';
import { validate } from './problem.js';
import { batchBody, packBody } from './schemas/batch-request.js';
import type { Settings } from './settings.js';

const settings = workerData as Settings;
const schema = batchBody(settings);

const intake = {
  read(bytes: Uint8Array, isKeyed: boolean): PackedRequest {
    const body = validate(schema, parseJson(textOf(bytes)), 'body');
    if ('error' in body) throw body.error;
    const request = packBody(body.value, settings, isKeyed);
    return moving(request, [request.contents.json.buffer]);
  },
};

export type IntakeApi = typeof intake;

answerCalls(intake);
