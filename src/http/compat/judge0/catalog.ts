/** Judge0's fixed lists: statuses and configuration. */
import { CALLBACK_TIMEOUT_MS, MAX_CALLBACK_ATTEMPTS } from '../../../batches/callbacks.js';
import { MAX_FILES_BYTES } from '../../../run/files.js';
import { KIB } from '../../../run/limits.js';
import type { Settings } from '../../settings.js';

export const MAX_BATCH_SIZE = 100;

const DESCRIPTIONS = [
  'In Queue',
  'Processing',
  'Accepted',
  'Wrong Answer',
  'Time Limit Exceeded',
  'Compilation Error',
  'Runtime Error (SIGSEGV)',
  'Runtime Error (SIGXFSZ)',
  'Runtime Error (SIGFPE)',
  'Runtime Error (SIGABRT)',
  'Runtime Error (NZEC)',
  'Runtime Error (Other)',
  'Internal Error',
  'Exec Format Error',
];

export const STATUSES = DESCRIPTIONS.map((description, index) => ({ id: index + 1, description }));

export const Status = {
  inQueue: 1,
  processing: 2,
  accepted: 3,
  wrongAnswer: 4,
  timeLimit: 5,
  compilationError: 6,
  sigsegv: 7,
  sigxfsz: 8,
  sigfpe: 9,
  sigabrt: 10,
  nonZeroExit: 11,
  otherError: 12,
  internalError: 13,
};

export function statusOf(id: number): (typeof STATUSES)[number] | undefined {
  return STATUSES[id - 1];
}

/** Options that are accepted and change nothing, with the values that are reported when they are not given. */
export const INERT = {
  cpu_extra_time: 0,
  stack_limit: 64_000,
  max_processes_and_or_threads: 1,
  number_of_runs: 1,
  enable_per_process_and_thread_time_limit: false,
  enable_per_process_and_thread_memory_limit: false,
};

export function kilobytes(bytes: number): number {
  return Math.floor(bytes / KIB);
}

/** The official SDK refuses to connect unless every one of these is present. */
export function configInfo({
  defaultLimits,
  maxLimits,
  callbackHosts,
  queueLength,
}: Settings): Record<string, unknown> {
  return {
    ...INERT,
    cpu_time_limit: defaultLimits.timeMs / 1000,
    max_cpu_time_limit: maxLimits.timeMs / 1000,
    wall_time_limit: defaultLimits.timeMs / 1000,
    max_wall_time_limit: maxLimits.timeMs / 1000,
    memory_limit: kilobytes(defaultLimits.memoryBytes),
    max_memory_limit: kilobytes(maxLimits.memoryBytes),
    max_file_size: kilobytes(defaultLimits.outputBytes),
    max_max_file_size: kilobytes(maxLimits.outputBytes),
    max_cpu_extra_time: 5,
    max_stack_limit: 128_000,
    max_max_processes_and_or_threads: 120,
    max_number_of_runs: 20,
    allow_enable_per_process_and_thread_time_limit: true,
    allow_enable_per_process_and_thread_memory_limit: true,
    redirect_stderr_to_stdout: false,
    enable_wait_result: true,
    enable_submission_delete: true,
    enable_batched_submissions: true,
    max_submission_batch_size: MAX_BATCH_SIZE,
    max_queue_size: queueLength,
    enable_callbacks: callbackHosts.length > 0,
    callbacks_max_tries: MAX_CALLBACK_ATTEMPTS,
    callbacks_timeout: CALLBACK_TIMEOUT_MS / 1000,
    enable_compiler_options: true,
    allowed_languages_for_compile_options: [],
    enable_command_line_arguments: true,
    enable_additional_files: true,
    max_extract_size: kilobytes(MAX_FILES_BYTES),
    allow_enable_network: false,
    enable_network: false,
    maintenance_mode: false,
    submission_cache_duration: 0,
    use_docs_as_homepage: false,
    disable_implicit_base64_encoding: true,
  };
}
