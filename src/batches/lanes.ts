/** A lane holds one caller's batches, or its Judge0 submissions. No lane can keep another from being handed out. */
import type { BatchHeader } from './store.js';

/** A short submission must reach the pool even while several long ones of its caller's are there. */
const EXTRA_PROMPT_PLACES = 32;

/** With more in hand than this many full lanes, a lane gets one place. With twice as many, it waits. */
const MAX_FULL_LANES = 2;

export function laneOf(kind: BatchHeader['kind'], caller: string): string {
  return `${kind}:${caller}`;
}

export function callerIn(lane: string): string {
  return lane.slice(lane.indexOf(':') + 1);
}

export const PROMPT_PREFIX = laneOf('judge0', '');

/** Someone is waiting for each of its submissions, as for a run. */
export function isPrompt(lane: string): boolean {
  return lane.startsWith(PROMPT_PREFIX);
}

/** Given the lane of each submission in hand, the lanes that may have no more. */
export function fullLanes(inHand: string[], concurrency: number): string[] | 'all' {
  const crowd = MAX_FULL_LANES * (concurrency + EXTRA_PROMPT_PLACES);
  if (inHand.length >= 2 * crowd) return 'all';
  const counts = new Map<string, number>();
  for (const lane of inHand) counts.set(lane, (counts.get(lane) ?? 0) + 1);
  const placesOf = (lane: string): number =>
    inHand.length >= crowd ? 1 : concurrency + (isPrompt(lane) ? EXTRA_PROMPT_PLACES : 0);
  return [...counts].flatMap(([lane, count]) => (count >= placesOf(lane) ? lane : []));
}
