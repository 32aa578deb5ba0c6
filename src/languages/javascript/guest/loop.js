// The event loop: ticks, promise jobs, timers, input and immediates, in Node's order and on the virtual clock.
import { coded, host } from './host.js';

const MAX_DELAY_MS = 2 ** 31 - 1;

let ticks = [];
let immediates = [];
/** The next to fire is last. */
const timers = [];
const timersById = new Map();
/** What waits for input. Each gives whether it did anything. */
const pollers = new Set();
const rejections = new Map();
/** As in Node, timers that are set in one callback all count from its start. */
let loopTime = 0;
let lastId = 0;

/** `process` fills these in. */
export const handlers = { uncaught: undefined, unhandled: undefined };

function checked(callback) {
  if (typeof callback === 'function') return callback;
  throw coded(TypeError, 'ERR_INVALID_ARG_TYPE', 'The "callback" argument must be of type function');
}

class Task {
  isActive = true;
  #isRef = true;

  constructor(callback, args) {
    this.callback = checked(callback);
    this.args = args;
  }

  ref() {
    this.#isRef = true;
    return this;
  }

  unref() {
    this.#isRef = false;
    return this;
  }

  hasRef() {
    return this.#isRef;
  }
}

class Timeout extends Task {
  id = ++lastId;

  constructor(callback, delay, args, repeats) {
    super(callback, args);
    this.delay = delay >= 1 && delay <= MAX_DELAY_MS ? Math.trunc(delay) : 1;
    this.repeats = repeats;
    this.refresh();
  }

  refresh() {
    this.close();
    this.due = loopTime + this.delay;
    let low = 0;
    for (let high = timers.length; low < high;) {
      const middle = (low + high) >> 1;
      if (timers[middle].due > this.due) low = middle + 1;
      else high = middle;
    }
    timers.splice(low, 0, this);
    timersById.set(this.id, this);
    return this;
  }

  close() {
    if (timersById.delete(this.id)) timers.splice(timers.lastIndexOf(this), 1);
    return this;
  }

  [Symbol.toPrimitive]() {
    return this.id;
  }
}

function clearTimer(timer) {
  timersById.get(Number(timer))?.close();
}

export const timerFunctions = {
  setTimeout: (callback, delay, ...args) => new Timeout(callback, Number(delay), args, false),
  setInterval: (callback, delay, ...args) => new Timeout(callback, Number(delay), args, true),
  setImmediate(callback, ...args) {
    immediates.push(new Task(callback, args));
    return immediates.at(-1);
  },
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
  clearImmediate(immediate) {
    if (immediate instanceof Task) immediate.isActive = false;
  },
};

export function nextTick(callback, ...args) {
  ticks.push(new Task(callback, args));
}

export function addPoller(poller) {
  pollers.add(poller);
}

export function noteRejection(promise, reason) {
  rejections.set(promise, reason);
}

export function forgetRejection(promise) {
  rejections.delete(promise);
}

function guarded(callback, args, self) {
  try {
    Reflect.apply(callback, self, args);
    return true;
  } catch (error) {
    handlers.uncaught(error);
    return false;
  }
}

export function runPromiseJobs() {
  while (!guarded(host.runJobs, []));
}

/** Does all that must happen before the next callback of the loop. */
export function settle() {
  do {
    while (ticks.length > 0) {
      const due = ticks;
      ticks = [];
      for (const { callback, args } of due) guarded(callback, args);
    }
    runPromiseJobs();
    if (ticks.length > 0) continue;
    for (const [promise, reason] of rejections) {
      rejections.delete(promise);
      ticks.push(new Task(handlers.unhandled, [reason, promise]));
    }
  } while (ticks.length > 0);
}

export function runCallback(callback, args = [], self = undefined) {
  guarded(callback, args, self);
  settle();
}

function runTimers() {
  const now = Math.max(host.now(), loopTime);
  while (timers.length > 0 && timers.at(-1).due <= now) {
    const timer = timers.at(-1).close();
    // From when it was due, so that the order of timers does not depend on how long callbacks take.
    loopTime = timer.due;
    if (timer.repeats) timer.refresh();
    runCallback(timer.callback, timer.args, timer);
  }
  loopTime = now;
}

/** Returns when nothing is left to wait for. */
export function runLoop() {
  // In Node, starting takes longer than the shortest timer.
  host.sleep(1);
  for (;;) {
    const hasTimers = timers.some((timer) => timer.hasRef());
    if (hasTimers || immediates.length > 0) runTimers();
    let hasRead = false;
    for (const poller of pollers) runCallback(() => (hasRead = poller() || hasRead));
    const due = immediates;
    immediates = [];
    for (const task of due) if (task.isActive) runCallback(task.callback, task.args, task);
    if (hasRead || due.length > 0 || immediates.length > 0) continue;
    if (!timers.some((timer) => timer.hasRef())) return;
    loopTime = timers.at(-1).due;
    host.sleep(loopTime - host.now());
  }
}
