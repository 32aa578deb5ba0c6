/** JavaScript takes an import of any type, and a host call that got other values than it expects would throw. */
import { Type } from './format.js';
import { type Outline, signatureOf } from './outline.js';
import { ModuleRefused } from './reader.js';

const MODULE = 'wasi_snapshot_preview1.';

/** The calls that take these parameters: `i` has 32 bits and `L` 64. All but `proc_exit` give an errno. */
const CALLS_BY_PARAMETERS = {
  '': 'sched_yield',
  i: 'fd_close fd_datasync fd_sync proc_exit proc_raise',
  ii: `args_get args_sizes_get environ_get environ_sizes_get clock_res_get fd_fdstat_get fd_fdstat_set_flags
    fd_filestat_get fd_prestat_get fd_renumber fd_tell random_get sock_shutdown`,
  iii: 'fd_prestat_dir_name path_create_directory path_remove_directory path_unlink_file sock_accept',
  iiii: 'fd_read fd_write poll_oneoff',
  iiiii: 'path_filestat_get path_symlink sock_send',
  iiiiii: 'path_readlink path_rename sock_recv',
  iiiiiii: 'path_link',
  iL: 'fd_filestat_set_size',
  iLi: 'clock_time_get',
  iLii: 'fd_seek',
  iLL: 'fd_allocate fd_fdstat_set_rights',
  iLLi: 'fd_advise fd_filestat_set_times',
  iiiLi: 'fd_pread fd_pwrite fd_readdir',
  iiiiLLi: 'path_filestat_set_times',
  iiiiiLLii: 'path_open',
};

const SIGNATURES = new Map<string, string>(
  Object.entries(CALLS_BY_PARAMETERS).flatMap(([parameters, names]) =>
    names.split(/\s+/).map((name) => [MODULE + name, `${parameters}:${name === 'proc_exit' ? '' : 'i'}`]),
  ),
).set('paddock.fault', 'iiiii:');

function spelled(types: number[]): string {
  return types.map((type) => (type === Type.i32 ? 'i' : type === Type.i64 ? 'L' : '?')).join('');
}

export function checkWasiSignatures(outline: Outline): void {
  for (const [index, name] of outline.importedFunctions.entries()) {
    const { parameters, results } = signatureOf(outline, index);
    const expected = SIGNATURES.get(name);
    if (expected && expected !== `${spelled(parameters)}:${spelled(results)}`)
      throw new ModuleRefused(`it imports ${name} with the wrong type`);
  }
}
