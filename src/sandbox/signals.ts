/** How threads tell each other things when one of them has no running event loop. */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

/** How often a thread that waits for another shows that it is alive, and looks whether it is still wanted. */
export const PULSE_EVERY_MS = 20;

/** An array for two threads to share, with room for these places. */
export function newSignals(places: Record<string, number>): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Object.keys(places).length * Int32Array.BYTES_PER_ELEMENT));
}

/** One end of a channel whose messages are counted in shared memory, where a thread can wait for them. */
export interface CountedPort {
  port: MessagePort;
  signals: Int32Array;
}

export function sendCounted({ port, signals }: CountedPort, place: number, message: unknown): void {
  port.postMessage(message);
  Atomics.add(signals, place, 1);
  Atomics.notify(signals, place);
}

/** Undefined if nothing has come within this time. */
export function receiveCounted({ port, signals }: CountedPort, place: number, ms: number): unknown {
  for (;;) {
    const seen = Atomics.load(signals, place);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    if (Atomics.wait(signals, place, seen, ms) === 'timed-out') return undefined;
  }
}
