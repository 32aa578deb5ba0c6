/** Packages share tests between groups by links. None may lead outside: a package is often someone else's. */
import { posix } from 'node:path';
import { type Budget, type Entry, inside, isWithin, pathText } from '../files/entry.js';

/** As on Linux. */
const MAX_HOPS = 40;

function unreadable(link: Entry, reason: string): Entry {
  return { ...link, read: () => Promise.reject(new Error(`it is a link that ${reason}`)) };
}

/** Gives the files, with each link replaced by what it leads to. A bad link is a fault only if it is read. */
export async function withLinksFollowed(entries: Entry[], budget: Budget): Promise<Entry[]> {
  const files = entries.filter(({ isFolder }) => !isFolder);
  const byPath = new Map(files.map((file) => [pathText(file), file]));
  const targets = new Map<string, string>();
  for (const [path, { target }] of byPath) if (target) targets.set(path, await target());

  /** Undefined if it leaves the package, or never ends. */
  const resolve = (path: string[]): string[] | undefined => {
    const [done, left]: [string[], string[]] = [[], [...path]];
    for (let hops = 0, part = left.shift(); part !== undefined; part = left.shift()) {
      if (part === '..' && done.pop() === undefined) return undefined;
      if (['', '.', '..'].includes(part)) continue;
      const target = targets.get([...done, part].join('/'));
      if (target === undefined) done.push(part);
      else if (posix.isAbsolute(target) || ++hops > MAX_HOPS) return undefined;
      else left.unshift(...target.normalize().split('/'));
    }
    return done;
  };

  /** `shownAs` is where the file appears, and `entered` are the folders that links have led into on the way. */
  const expand = (file: Entry, shownAs: string[], entered: string[]): Entry[] => {
    if (!file.target) return [{ ...file, path: shownAs }];
    const real = resolve(file.path);
    const link = { ...file, path: shownAs };
    if (!real) return [unreadable(link, 'leads outside the problem; put a copy in its place')];
    const name = real.join('/');
    const found = byPath.get(name);
    if (found) return [{ ...found, path: shownAs }];
    if (entered.includes(name) || isWithin(real, file.path)) return [];
    const children = inside(files, real);
    budget.list(children.length);
    if (children.length === 0) return [unreadable(link, 'leads nowhere')];
    return children.flatMap((child) =>
      expand({ ...child, path: [...real, ...child.path] }, [...shownAs, ...child.path], [...entered, name]),
    );
  };
  return files.flatMap((file) => expand(file, file.path, []));
}
