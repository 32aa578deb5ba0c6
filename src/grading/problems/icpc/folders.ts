import { isWithin } from '../../files/entry.js';
import { groupBy } from '../../lists.js';

/** Tests by their index, and further folders, in the order in which they run. */
export interface Folder {
  path: string[];
  members: (number | Folder)[];
}

/** `stems` are the paths of all the tests, in order. */
export function folderAt(path: string[], stems: string[][]): Folder {
  const depth = path.length;
  const own = [...stems.entries()].filter(([, stem]) => stem.length > depth && isWithin(path, stem));
  const members = groupBy(own, ([index, stem]) =>
    stem.length === depth + 1 ? index : (stem[depth] ?? ''),
  ).keys();
  return {
    path,
    members: [...members].map((key) => (typeof key === 'number' ? key : folderAt([...path, key], stems))),
  };
}

/** As tests are named: from `data/`, if there is one. */
export function nameOf(path: string[]): string {
  return path.join('/').replace(/^data(?:\/|$)(?=$|sample|secret)/, '');
}

/** The whole problem is not listed as a group, and nor is `secret` if it only holds the others. */
export function listedName({ path }: Folder, members: unknown[]): string | undefined {
  const name = nameOf(path);
  const isFrame = name === '' || (name === 'secret' && members.every((member) => typeof member !== 'number'));
  return isFrame ? undefined : name;
}
