/** The pool takes no more work for now. */
export class Overloaded extends Error {}

export function queueIsFull(): Overloaded {
  return new Overloaded('The queue is full');
}

/** The caller no longer wants the answer. */
export class Cancelled extends Error {
  constructor() {
    super('The work was cancelled');
  }
}

/** The worker died, or the engine failed: our fault, not the program's. */
export class WorkerFailure extends Error {}
