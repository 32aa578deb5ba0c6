import { createHmac } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { request as httpRequest, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { whyRefused } from './callback-hosts.js';
import type { StoreClient } from './store-client.js';
import { type Batch, type Callback, type Log, StoreUnavailable } from './store.js';

/** The wait doubles after each failure, so the last attempt comes about four minutes after the first. */
export const MAX_CALLBACK_ATTEMPTS = 9;
export const CALLBACK_TIMEOUT_MS = 10_000;
const FIRST_RETRY_MS = 1000;

const POLL_INTERVAL_MS = 500;
const MAX_IN_FLIGHT = 32;

export interface CallbackMessage {
  method: 'POST' | 'PUT';
  body: unknown;
}

export interface CallbackOptions {
  hosts: string[];
  /** Without it, each batch is signed with a secret of its own. */
  secret: string | undefined;
  firstRetryMs?: number;
  compose(batch: Batch): Promise<CallbackMessage>;
}

function signatureHeaders(secret: string, body: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex');
  return { 'x-paddock-timestamp': timestamp, 'x-paddock-signature': `sha256=${signature}` };
}

/** Gives the answer's status. Not `fetch`, which will not call some ports even if the operator lists them. */
function statusFrom(url: URL, options: RequestOptions, body: string): Promise<number> {
  const request = url.protocol === 'https:' ? httpsRequest : httpRequest;
  return new Promise((resolve, reject) => {
    request(url, options, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    })
      .on('error', reject)
      .on('close', () => reject(new Error('closed')))
      .end(body);
  });
}

/** Delivers the callbacks of finished batches, at least once each. It never holds a worker. */
export class CallbackSender {
  private readonly inFlight = new Set<Promise<void>>();
  private readonly stopping = new AbortController();
  private readonly timer = setInterval(() => this.wake(), POLL_INTERVAL_MS);

  constructor(
    private readonly store: StoreClient,
    private readonly options: CallbackOptions,
    private readonly log: Log,
  ) {
    setMaxListeners(0, this.stopping.signal);
  }

  wake(): void {
    if (!this.stopping.signal.aborted && this.inFlight.size < MAX_IN_FLIGHT) this.track(this.sendDue());
  }

  /** Attempts that are cut short are made again, by any process, when their lease ends. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    while (this.inFlight.size > 0) await Promise.all(this.inFlight);
  }

  private track(work: Promise<void>): void {
    const tracked = work
      .catch((error: unknown) => {
        if (!(error instanceof StoreUnavailable)) this.log.error({ err: error }, 'could not send a callback');
      })
      .finally(() => this.inFlight.delete(tracked));
    this.inFlight.add(tracked);
  }

  private async sendDue(): Promise<void> {
    const due = await this.store.call(
      'claimCallbacks',
      MAX_IN_FLIGHT - this.inFlight.size,
      CALLBACK_TIMEOUT_MS * 1.2,
    );
    for (const id of due) this.track(this.attempt(id));
  }

  private async attempt(id: string): Promise<void> {
    const batch = await this.store.call('find', id);
    if (!batch?.callback) return;
    const attempts = batch.callback.attempts + 1;
    // Checked again, because the list may have changed since the batch was accepted.
    const refusal = whyRefused(batch.callback.url, this.options.hosts);
    const lastError = refusal ?? (await this.send(batch.callback, await this.options.compose(batch)));
    if (lastError !== undefined && this.stopping.signal.aborted) return;

    const willRetry = lastError !== undefined && !refusal && attempts < MAX_CALLBACK_ATTEMPTS;
    const settled = lastError === undefined ? 'delivered' : 'failed';
    const delayMs = (this.options.firstRetryMs ?? FIRST_RETRY_MS) * 2 ** (attempts - 1);
    const callback: Callback = {
      ...batch.callback,
      attempts,
      lastError,
      state: willRetry ? 'pending' : settled,
    };
    await this.store.call('updateCallback', id, callback, willRetry ? Date.now() + delayMs : undefined);
  }

  /** Gives what went wrong, if anything did. */
  private async send(
    { url, secret = this.options.secret }: Callback,
    message: CallbackMessage,
  ): Promise<string | undefined> {
    const body = JSON.stringify(message.body);
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, CALLBACK_TIMEOUT_MS);
    this.stopping.signal.addEventListener('abort', abort);
    try {
      const headers = {
        'content-type': 'application/json',
        'user-agent': 'Paddock',
        ...(secret && signatureHeaders(secret, body)),
      };
      const options = { method: message.method, headers, signal: controller.signal };
      const status = await statusFrom(new URL(url), options, body);
      return status >= 200 && status < 300 ? undefined : `HTTP ${status}`;
    } catch (error) {
      if (controller.signal.aborted) return `no answer within ${CALLBACK_TIMEOUT_MS} ms`;
      return `no connection (${(error as NodeJS.ErrnoException).code ?? 'failed'})`;
    } finally {
      clearTimeout(timer);
      this.stopping.signal.removeEventListener('abort', abort);
    }
  }
}
