/** What Git leaves in place of a file: an LFS pointer or, where links are off, a link's target as text. */
import { posix } from 'node:path';
import { baseName, type Entry, isWithin, pathText } from '../files/entry.js';
import { sourceLanguage } from '../files/program.js';

const MAX_STAND_IN_BYTES = 1024;

const LFS_POINTER =
  /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid sha256:[\da-f]{64}\r?\nsize \d+\s*$/;

const TEST_NAME = /(?<![a-z])(?:in(?:puts?)?|out(?:puts?)?|ans(?:wers?)?|expected)(?![a-z])|\.a$/i;
const SETTINGS_NAME = /\.(?:ya?ml|xml|ini|timelimit)$/;
const EXTENSION = /\.[a-z][^/]*$/i;

/** A folder that is missing here changes grades, and nothing else would miss it. */
const DECISIVE_PLACE = /^(?:data\/(?:sample|secret)|include|output_validators?)(?:\/|$)|\.files$/;

const LINK_MEND =
  'put a copy in its place, or clone with "git clone -c core.symlinks=true". If it is no link, end it with a line end';

export interface Suspicion {
  /** If not, it may as well be data, and is taken as it is. */
  isSure: boolean;
  reason: string;
}

interface Link {
  text: string;
  /** From the problem's folder. */
  target: string;
}

function linkIn({ path }: Entry, bytes: Buffer): Link | undefined {
  const text = bytes.toString();
  if (!/^[^/\p{Cc}]\P{Cc}*$/u.test(text)) return undefined;
  return { text, target: posix.join(...path.slice(0, -1), text.normalize()) };
}

function asLink({ text }: Link, isSure: boolean): Suspicion {
  const reason = isSure
    ? `it holds only the path "${text}", as a symbolic link does that Git checked out as text; ${LINK_MEND}`
    : `it holds only "${text}", and is taken as it is. If that is a symbolic link that Git checked out as text, ${LINK_MEND}`;
  return { isSure, reason };
}

/** Of a file that is being read. A real test may be a number that is also a file's name, or name a file to open. */
export function suspectFile(
  file: Entry,
  bytes: Buffer,
  exists: (path: string) => boolean,
): Suspicion | undefined {
  if (bytes.length > MAX_STAND_IN_BYTES) return undefined;
  if (LFS_POINTER.test(bytes.toString())) {
    const reason =
      'it is a Git LFS pointer, and not the file itself; run "git lfs install" and "git lfs pull" in a clone of the problem';
    return { isSure: true, reason };
  }
  const link = linkIn(file, bytes);
  const path = pathText(file);
  if (!link || link.target === path) return undefined;
  const { text, target } = link;
  const leadsUp = text.startsWith('../');
  const isAlike = posix.extname(text) === posix.extname(path);
  if (!exists(target)) return leadsUp && isAlike ? asLink(link, false) : undefined;
  if (leadsUp || sourceLanguage(baseName(file)) !== undefined || SETTINGS_NAME.test(path))
    return asLink(link, true);
  if (!EXTENSION.test(text)) return isAlike || /\p{L}/u.test(text) ? asLink(link, false) : undefined;
  return asLink(link, TEST_NAME.test(path) && TEST_NAME.test(target));
}

export function mayStandForFolder(file: Entry): boolean {
  const name = baseName(file);
  return file.size <= MAX_STAND_IN_BYTES && (!EXTENSION.test(name) || name.endsWith('.files'));
}

/** No reader asks for a link to a folder, so its tests would be left out unseen. */
export function suspectFolder(file: Entry, bytes: Buffer, files: Entry[]): Suspicion | undefined {
  const link = linkIn(file, bytes);
  if (!link) return undefined;
  const path = pathText(file);
  const folder = link.target.split('/').filter((name) => !['', '.'].includes(name));
  if (isWithin(folder, file.path)) return undefined;
  const held = files.filter((each) => isWithin(folder, each.path));
  if (held.length === 0) return /^\.\.\/.*\w/.test(link.text) ? asLink(link, false) : undefined;
  if (held.some((each) => each.path.length === folder.length)) return undefined;
  const isTest = TEST_NAME.test(path) || files.some((each) => pathText(each) === `${path}.a`);
  const holdsTests = held.some((each) => TEST_NAME.test(baseName(each)));
  return asLink(link, DECISIVE_PLACE.test(path) || (holdsTests && !isTest));
}
