/** What a pool's worker and the thread of its interactors say to each other. Neither has a running event loop. */
import type { InteractorRun, Turn } from '../judge/interaction.js';
import type { EngineMode } from '../run/program.js';
import type { ShelfLink } from './shelf-protocol.js';
import type { CountedPort } from './signals.js';

/** Every run is followed by `dismiss`, whether or not it has ended. */
export type Order = { run: InteractorRun } | { input: string | null } | 'dismiss';

/** Each names its run, counting from 1, since a run that was dismissed may yet report. */
export type PartnerReport = { runNumber: number } & ({ turn: Turn } | { error: Error });

/** Places in the array that the two share. All are counts. */
export const PartnerSignal = { orders: 0, reports: 1, pulses: 2 } as const;

export interface PartnerSetup extends CountedPort {
  mode: EngineMode;
  workers: number;
  link: ShelfLink;
}
