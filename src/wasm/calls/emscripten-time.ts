/** Emscripten's clocks and calendar. The time zone is UTC. */
import type { Process } from '../process.js';
import type { HostCalls } from './host-call.js';

const MS_PER_DAY = 86_400_000;

/** In C's `struct tm`, years count from here. */
const FIRST_YEAR = 1900;

/** `Date.UTC` would take the years 0 to 99 for 1900 to 1999. */
function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

function writeCalendar({ memory }: Process, seconds: bigint, pointer: number): void {
  const date = new Date(Number(seconds) * 1000);
  const year = date.getUTCFullYear();
  const dayOfYear = Math.floor((date.getTime() - startOfDay(year, 0, 1)) / MS_PER_DAY);
  const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  const day = [date.getUTCDate(), date.getUTCMonth(), year - FIRST_YEAR, date.getUTCDay(), dayOfYear];
  const [isSummerTime, offset] = [0, 0];
  [...time, ...day, isSummerTime, offset].forEach((value, index) =>
    memory.setInt32(pointer + 4 * index, value),
  );
}

/** Fields that are out of range carry over, and are written back. Gives -1 for a date beyond all calendars. */
function secondsOf(process: Process, pointer: number): bigint {
  const field = (index: number): number => process.memory.int32(pointer + 4 * index);
  const seconds =
    startOfDay(field(5) + FIRST_YEAR, field(4), field(3)) / 1000 + field(2) * 3600 + field(1) * 60 + field(0);
  if (Number.isNaN(seconds)) return -1n;
  writeCalendar(process, BigInt(seconds), pointer);
  return BigInt(seconds);
}

export const TIME_CALLS: HostCalls = {
  emscripten_date_now: ({ clock }) => clock.wallMs,
  emscripten_get_now: ({ clock }) => clock.elapsedMs,
  _gmtime_js: writeCalendar,
  _localtime_js: writeCalendar,
  _timegm_js: secondsOf,
  _mktime_js: secondsOf,
  _tzset_js({ memory }, offset: number, hasSummerTime: number, winterName: number, summerName: number) {
    memory.setInt32(offset, 0);
    memory.setInt32(hasSummerTime, 0);
    for (const name of [winterName, summerName]) memory.slice(name, 4).write('UTC\0');
  },
};
