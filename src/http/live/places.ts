import { Overloaded } from '../../sandbox/errors.js';

const SHUTTING_DOWN = 'The service is shutting down';

export interface Occupant {
  caller: string;
  /** Ends its run, and tells its caller why. */
  fail(message: string): void;
}

/** Bounds the live runs of a process, each of which has a thread of its own. */
export class Places {
  private readonly occupants = new Set<Occupant>();
  private isClosed = false;

  constructor(private readonly most: { runs: number; runsPerCaller: number }) {}

  get taken(): number {
    return this.occupants.size;
  }

  /** Throws `Overloaded` if there is no place for it. */
  enter(occupant: Occupant): void {
    const { runs, runsPerCaller } = this.most;
    if (this.isClosed) throw new Overloaded(SHUTTING_DOWN);
    if (runs === 0) throw new Overloaded('This service has no live runs; see PADDOCK_LIVE_RUNS');
    if ([...this.occupants].filter(({ caller }) => caller === occupant.caller).length >= runsPerCaller)
      throw new Overloaded(`One caller may have ${runsPerCaller} live runs at once; end one first`);
    if (this.taken >= runs)
      throw new Overloaded(`All ${runs} places for live runs are taken; try again soon`);
    this.occupants.add(occupant);
  }

  leave(occupant: Occupant): void {
    this.occupants.delete(occupant);
  }

  /** A live run may wait for a person for ever, so a service that is stopping does not wait for it. */
  close(): void {
    this.isClosed = true;
    for (const occupant of this.occupants) occupant.fail(SHUTTING_DOWN);
  }
}
