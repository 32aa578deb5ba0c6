/** How a request becomes a WebSocket. */
import { IncomingMessage } from 'node:http';
import websocket from '@fastify/websocket';
import { MAX_BODY_BYTES } from '../plugins/bodies.js';
import type { Services } from '../services.js';
import type { App } from '../types.js';
import { chooseProtocol } from './subprotocols.js';

export const CONNECT_PATH = '/api/v2/connect';

const wantsUpgrade = Symbol('wantsUpgrade');

/**
 * Once a server listens for upgrades, Node reads no body of any request that offers one. Java's HTTP client offers
 * `h2c` with every POST, so only our one route may count as upgrading.
 */
export class UpgradableRequest extends IncomingMessage {
  /** Declared only: the base constructor sets it before a field would be made. */
  declare private [wantsUpgrade]: boolean;

  get upgrade(): boolean {
    if (!this[wantsUpgrade]) return false;
    return (
      this.method === 'CONNECT' || (this.method === 'GET' && this.url?.startsWith(CONNECT_PATH) === true)
    );
  }

  set upgrade(value: boolean) {
    this[wantsUpgrade] = value;
  }
}

/** Must come before any hook that refuses requests, or waits for them at shutdown. */
export async function acceptWebSockets(app: App, { livePlaces }: Services): Promise<void> {
  await app.register(websocket, {
    options: { maxPayload: MAX_BODY_BYTES, handleProtocols: chooseProtocol, autoPong: false },
    // The library has begun to close the socket, with a code that tells the client its fault.
    errorHandler: (error, _, request) => request.log.debug({ err: error }, 'a WebSocket failed'),
    preClose: () => livePlaces.close(),
  });
}
