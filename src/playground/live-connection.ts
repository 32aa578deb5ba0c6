import type { ClientMessage, ServerMessage } from '../http/live/messages.js';
import { checkKey, whyRefused } from './api.js';
import { toBase64Url } from './base64url.js';

export interface LiveProgram {
  language: string;
  source: string;
}

export interface LiveListener {
  onMessage(message: ServerMessage): void;
  /** Called once, unless the connection is dropped from this side. The message is fit to show. */
  onClose(message: string): void;
}

const URL_PATH = 'api/v2/connect';

function protocolsFor(key: string): string[] {
  return key === '' ? [] : ['paddock', `paddock.key.${toBase64Url(key)}`];
}

/** One live run. What is sent before the socket opens waits for it. */
export class LiveConnection {
  private readonly socket: WebSocket;
  private readonly listening = new AbortController();
  private unsent: ClientMessage[] | undefined;

  /** Throws a message that is fit to show. */
  constructor({ language, source }: LiveProgram, key: string, listener: LiveListener) {
    checkKey(key);
    this.unsent = [{ type: 'init', language, version: '*', files: [{ content: source }] }];
    this.socket = new WebSocket(
      new URL(URL_PATH, document.baseURI).href.replace(/^http/, 'ws'),
      protocolsFor(key),
    );
    const { signal } = this.listening;
    const opened = (): void => {
      const waiting = this.unsent ?? [];
      this.unsent = undefined;
      for (const message of waiting) this.send(message);
    };
    const closed = async (): Promise<void> => {
      // A page is not told why its WebSocket was refused, but a plain request is.
      const message = this.unsent ? await whyRefused(URL_PATH, key) : 'The connection was lost.';
      if (!signal.aborted) listener.onClose(message);
    };
    const received = ({ data }: MessageEvent<string>): void =>
      listener.onMessage(JSON.parse(data) as ServerMessage);
    this.socket.addEventListener('open', opened, { signal });
    this.socket.addEventListener('message', received, { signal });
    this.socket.addEventListener('close', () => void closed(), { signal });
  }

  send(message: ClientMessage): void {
    if (this.unsent) this.unsent.push(message);
    else this.socket.send(JSON.stringify(message));
  }

  /** This stops the program too. */
  drop(): void {
    this.listening.abort();
    this.socket.close();
  }
}
