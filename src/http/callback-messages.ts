import type { Batches } from '../batches/batches.js';
import type { CallbackMessage } from '../batches/callbacks.js';
import type { Batch } from '../batches/store.js';
import { judge0Callback } from './compat/judge0/presentation.js';
import { statusOf } from './schemas/batches.js';

/** What is sent when a batch is done, in the manner of the API that took it. */
export async function callbackMessage(batches: Batches, batch: Batch): Promise<CallbackMessage> {
  if (batch.kind === 'judge0') return judge0Callback(batches, batch);
  return { method: 'POST', body: statusOf({ ...batch, callback: undefined }) };
}
