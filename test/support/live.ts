/** A client of live runs. */
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

export const PATIENTLY = { timeout: 60_000, interval: 10 };

export async function connectTo({ url }, protocols = [], options = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/api/v2/connect`, protocols, options);
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(String(data))));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  const send = (message) => socket.send(JSON.stringify(message));
  const text = (stream = 'stdout') =>
    messages.flatMap((each) => (each.stream === stream ? each.data : [])).join('');
  return {
    socket,
    messages,
    closed,
    send,
    text,
    type: (data) => send({ type: 'data', stream: 'stdin', data }),
    sees: (output) => expect.poll(() => text(), PATIENTLY).toBe(output),
    last: () => closed.then(() => messages.at(-1)),
  };
}

export async function startOn(where, language, content, fields = {}, options = {}) {
  const run = await connectTo(where, [], options);
  run.send({ type: 'init', language, version: '*', files: [{ content }], ...fields });
  return run;
}

/** In Hades. */
export const WAITS = "print('?'); input()";
