import { CallFailure } from '../errno.js';
import type { Disk } from './disk.js';
import { File, Folder, nameOfText, type Node } from './nodes.js';

/** As on Linux. */
export const MAX_PATH_BYTES = 4096;
const MAX_NAME_BYTES = 255;

/** From the root, a name for each level. */
export type Path = readonly string[];

export interface Creation {
  creates?: boolean;
  /** It is an error if it exists. */
  isExclusive?: boolean;
}

/** A run's tree of names. There are no links, and no path leads above the root. */
export class FileSystem {
  constructor(
    private readonly root: Folder,
    readonly disk: Disk,
    public workingFolder: Path,
    private readonly chargeNames: (count: number) => void,
  ) {}

  /** `name` is a path's bytes as Latin-1. With a trailing slash, it must not name a file. */
  resolve(name: string, from: Path = this.workingFolder): Path {
    if (name === '') throw new CallFailure('ENOENT');
    if (name.length > MAX_PATH_BYTES) throw new CallFailure('ENAMETOOLONG');
    const parts = name.split('/');
    const path = name.startsWith('/') ? [] : [...from];
    this.chargeNames(path.length + parts.length);
    for (const part of parts) {
      if (part.length > MAX_NAME_BYTES) throw new CallFailure('ENAMETOOLONG');
      if (part === '..') path.pop();
      else if (part !== '' && part !== '.') path.push(part);
    }
    if (name.endsWith('/') && this.lookUp(path) instanceof File) throw new CallFailure('ENOTDIR');
    return path;
  }

  find(path: Path): Node {
    const node = this.lookUp(path);
    if (!node) throw new CallFailure('ENOENT');
    return node;
  }

  folder(path: Path): Folder {
    const node = this.find(path);
    if (!(node instanceof Folder)) throw new CallFailure('ENOTDIR');
    return node;
  }

  list(path: Path): [string, Node][] {
    const { entries } = this.folder(path);
    this.chargeNames(entries.size);
    return [...entries];
  }

  findOrCreate(path: Path, { creates, isExclusive }: Creation): Node {
    const found = this.lookUp(path);
    if (found && creates && isExclusive) throw new CallFailure('EEXIST');
    if (found) return found;
    if (!creates) throw new CallFailure('ENOENT');
    return this.add(path, new File(this.disk.nextInode(), new Uint8Array(), false, this.disk.nowMs));
  }

  makeFolder(path: Path): void {
    if (this.lookUp(path)) throw new CallFailure('EEXIST');
    this.add(path, new Folder(this.disk.nextInode(), false, this.disk.nowMs));
  }

  removeFile(path: Path): void {
    const node = this.find(path);
    if (node instanceof Folder) throw new CallFailure('EISDIR');
    this.remove(path);
    if (node instanceof File) this.disk.release(node);
  }

  removeFolder(path: Path): void {
    if (this.folder(path).entries.size > 0) throw new CallFailure('ENOTEMPTY');
    this.remove(path);
  }

  rename(from: Path, to: Path): void {
    const node = this.find(from);
    const replaced = this.lookUp(to);
    if (replaced === node) return;
    if (from.every((name, level) => to[level] === name)) throw new CallFailure('EINVAL');
    this.changeableParent(from);
    this.changeableParent(to);
    if (replaced && node instanceof Folder) this.removeFolder(to);
    else if (replaced) this.removeFile(to);
    this.remove(from);
    this.add(to, node);
  }

  /** For the host, after a run: a file of the tree as it is now, at no charge. */
  contentOf(textPath: string, from: Path): Uint8Array | undefined {
    let node: Node | undefined = this.root;
    for (const name of [...from, ...nameOfText(textPath).split('/')])
      node = node instanceof Folder ? node.entries.get(name) : undefined;
    return node instanceof File ? node.content : undefined;
  }

  private lookUp(path: Path): Node | undefined {
    let node: Node | undefined = this.root;
    for (const name of path) {
      if (!node) return undefined;
      if (!(node instanceof Folder)) throw new CallFailure('ENOTDIR');
      node = node.entries.get(name);
    }
    return node;
  }

  private changeableParent(path: Path): Folder {
    if (path.length === 0) throw new CallFailure('EBUSY');
    const parent = this.folder(path.slice(0, -1));
    if (parent.isReadOnly) throw new CallFailure('EROFS');
    parent.modifiedAtMs = this.disk.nowMs;
    return parent;
  }

  private add(path: Path, node: Node): Node {
    const parent = this.changeableParent(path);
    this.disk.countEntries(1);
    parent.entries.set(path.at(-1) ?? '', node);
    return node;
  }

  private remove(path: Path): void {
    this.changeableParent(path).entries.delete(path.at(-1) ?? '');
    this.disk.countEntries(-1);
  }
}
