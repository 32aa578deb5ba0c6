import { z } from 'zod';
import { stateOf } from '../../batches/batches.js';
import type { Batch } from '../../batches/store.js';

export const batchStatus = z
  .object({
    id: z.string(),
    state: z.enum(['queued', 'running', 'done']),
    total: z.number(),
    completed: z.number(),
    callback: z
      .object({
        url: z.string(),
        state: z.enum(['pending', 'delivered', 'failed']),
        attempts: z.number(),
        lastError: z.string().optional(),
      })
      .optional(),
  })
  .meta({ id: 'BatchStatus' });

export function statusOf(batch: Batch): z.infer<typeof batchStatus> {
  const { id, total, completed, callback } = batch;
  const status = { id, state: stateOf(batch), total, completed };
  if (!callback) return status;
  const { url, state, attempts, lastError } = callback;
  return { ...status, callback: { url, state, attempts, lastError } };
}
