import { PAGE_BYTES } from '../binary/format.js';
import type { Process } from '../process.js';
import { failing, givingErrno, type HostCalls, inModule } from './host-call.js';
import { PATH_CALLS } from './wasi-paths.js';
import { PROCESS_CALLS } from './wasi-process.js';
import { STREAM_CALLS } from './wasi-streams.js';

/** A C library may link these. None of them does anything. */
const ABSENT = [
  'fd_allocate',
  'fd_fdstat_set_rights',
  'proc_raise',
  'sock_accept',
  'sock_recv',
  'sock_send',
  'sock_shutdown',
];

/** All of WASI's first preview. */
export const WASI_CALLS: HostCalls = inModule(
  'wasi_snapshot_preview1',
  givingErrno(1, {
    ...STREAM_CALLS,
    ...PATH_CALLS,
    ...PROCESS_CALLS,
    ...Object.fromEntries(ABSENT.map((name) => [name, failing('ENOSYS')])),
  }),
);

/** WASI's allocator takes its pages wherever `memory.grow` says that they are, so the host may take some too. */
export function allocatePages({ memoryMeter }: Process, bytes: number): number {
  return memoryMeter.grow(bytes / PAGE_BYTES) * PAGE_BYTES;
}
