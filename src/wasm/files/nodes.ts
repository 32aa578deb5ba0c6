/** What a guest's file system is made of. A name is its bytes, read as Latin-1, so that any bytes are a name. */

/** WASI's numbers. A pipe has none of its own. */
export const FileType = { pipe: 0, device: 2, folder: 3, file: 4 } as const;
export type FileType = (typeof FileType)[keyof typeof FileType];

export interface Status {
  type: FileType;
  inode: number;
  size: number;
  modifiedAtMs: number;
  isReadOnly: boolean;
}

/** Bytes that come or go in order, with no position. */
export interface Stream {
  status: Status;
  read?(into: Uint8Array): number;
  write?(bytes: Uint8Array): void;
}

export class File implements Status {
  readonly type = FileType.file;
  size: number;
  /** What it counts for. A file that was given to the guest counts, and is copied, only once it is changed. */
  countedBytes: number | undefined;
  /** Its name, if it has one, and each time that it is open. */
  references = 1;

  constructor(
    readonly inode: number,
    public bytes: Uint8Array,
    readonly isReadOnly: boolean,
    public modifiedAtMs = 0,
  ) {
    this.size = bytes.length;
  }

  get content(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }
}

export class Folder implements Status {
  readonly type = FileType.folder;
  readonly size = 4096;
  private made: Map<string, Node> | undefined;

  constructor(
    readonly inode: number,
    readonly isReadOnly: boolean,
    public modifiedAtMs = 0,
    /** Called when the folder is first looked into. */
    private readonly makeEntries = (): Map<string, Node> => new Map(),
  ) {}

  get entries(): Map<string, Node> {
    return (this.made ??= this.makeEntries());
  }
}

/** A name for something that lives elsewhere, such as `/dev/stdin`. */
export class Device {
  constructor(readonly target: () => Stream | File) {}
}

export type Node = File | Folder | Device;

export function statusOf(node: Node | Stream): Status {
  if (node instanceof Device) return statusOf(node.target());
  return 'status' in node ? node.status : node;
}

export function nameOfText(text: string): string {
  return Buffer.from(text).toString('latin1');
}

export function textOfName(name: string): string {
  return Buffer.from(name, 'latin1').toString();
}

/** Adds files to a tree, with the folders that their paths need. */
export function plant(
  root: Folder,
  files: Iterable<readonly [path: string, bytes: Uint8Array]>,
  nextInode: () => number,
): void {
  const { isReadOnly } = root;
  for (const [path, bytes] of files) {
    const names = nameOfText(path).split('/');
    const last = names.pop() ?? '';
    let folder = root;
    for (const name of names) {
      const found = folder.entries.get(name);
      const inner = found instanceof Folder ? found : new Folder(nextInode(), isReadOnly);
      folder.entries.set(name, inner);
      folder = inner;
    }
    folder.entries.set(last, new File(nextInode(), bytes, isReadOnly));
  }
}

/** Above the inodes of any run's own files. Clang takes two files of one inode for the same. */
const FIRST_SHARED_INODE = 2 ** 30;
const INODES_PER_TREE = 2 ** 20;

/** A tree that no guest can change, and that every run may therefore share. Trees in one run need different ranks. */
export function readOnlyTree(files: Iterable<readonly [string, Uint8Array]>, rank = 0): Folder {
  let inode = FIRST_SHARED_INODE + rank * INODES_PER_TREE;
  const root = new Folder(inode++, true);
  plant(root, files, () => inode++);
  return root;
}

/** The same, for a tree that is dear to read and that many runs never look into. */
export function lazyReadOnlyTree(files: () => Iterable<readonly [string, Uint8Array]>): Folder {
  return new Folder(FIRST_SHARED_INODE, true, 0, () => readOnlyTree(files()).entries);
}
