/** Clang and its linker as a guest, and the files that they read. The version is pinned. */
import type { Host } from '../../run/host.js';
import { type Limits, MIB } from '../../run/limits.js';
import { pack, textOf, unpack } from '../../run/pack.js';
import type { Supplies } from '../../run/supplies.js';
import { PAGE_BYTES } from '../../wasm/binary/format.js';
import { openRoot } from '../../wasm/calls/wasi-paths.js';
import { allocatePages, WASI_CALLS } from '../../wasm/calls/wasi.js';
import { type Folder, readOnlyTree } from '../../wasm/files/nodes.js';
import { type Image, unpackImage } from '../../wasm/image.js';
import { type Finished, type GuestKind, launch, type Launch } from '../../wasm/launch.js';
import { STACK_RESERVE_BYTES } from '../../wasm/memory-meter.js';
import { meterModule } from '../../wasm/metering/rewrite.js';
import { launchOwnWork, ownWork, packStarted } from '../../wasm/own-work.js';

export const CLANG = '@yowasp/clang@22.0.0-git20542-10';
export const CLANG_VERSION = '22.1.0';

/** The names of read-only folders under the root, which is the program's own folder. No file may be named so. */
export const SYSTEM = '.system';
export const PREBUILT = '.prebuilt';

/** Enough for an ordinary solution, so that compiling one reuses the instance: fresh memory is slow to touch. */
const IMAGE_BYTES = 96 * MIB;

const TAR_BLOCK_BYTES = 512;

/** For other processors, and for C++03. */
const UNUSED =
  /^(share|include\/(c\+\+\/v1\/__cxx03|(?!c\+\+|wasm32)[^/]+\/|[^/]*(intrin|arm_|hexagon|opencl|cuda|hip|altivec|riscv)))/;

const COMPILER: GuestKind = {
  imports: WASI_CALLS,
  nanosPerStep: 5,
  environment: [],
  stackFloor: STACK_RESERVE_BYTES,
  allocateStack: allocatePages,
  maxStackBytes: 64 * MIB,
};

/** The files of the package's own archive, which is plain ustar. */
function* untar(archive: Uint8Array): Generator<[string, Uint8Array], undefined> {
  for (let offset = 0; archive[offset];) {
    const field = (start: number, length: number): string =>
      textOf(archive.subarray(offset + start, offset + start + length)).replace(/\0.*/s, '');
    const name = [field(345, 155), field(0, 100)].filter(Boolean).join('/');
    const [size, isFile] = [parseInt(field(124, 12), 8), field(156, 1) === '0'];
    offset += TAR_BLOCK_BYTES;
    if (isFile) yield [name, archive.subarray(offset, offset + size)];
    offset += Math.ceil(size / TAR_BLOCK_BYTES) * TAR_BLOCK_BYTES;
  }
}

function packSystem(supplies: Supplies): Uint8Array {
  const theirs = [...untar(supplies.packageFile(CLANG, 'gen/llvm-resources.tar'))].filter(
    ([name]) => !UNUSED.test(name),
  );
  const ours = [...unpack(supplies.builtFile('c.pack'))].map(
    ([name, bytes]) => [`paddock/${name}`, bytes] as const,
  );
  return pack([...theirs, ...ours]);
}

let system: Folder | undefined;

function systemTree({ supplies }: Host): Folder {
  return (system ??= readOnlyTree(
    unpack(supplies.kept('c-system', () => supplies.onDisk('c-system', () => packSystem(supplies)))),
  ));
}

function makeImage(host: Host): Uint8Array {
  const metered = meterModule(host.supplies.packageFile(CLANG, 'gen/llvm.core.wasm'), () => ({
    memoryPages: IMAGE_BYTES / PAGE_BYTES,
  }));
  return packStarted(
    host,
    metered,
    { kind: COMPILER, layout: { files: [] }, args: [], depth: 0 },
    () => null,
  );
}

function compilerImage(host: Host): Image {
  const { supplies } = host;
  return supplies.kept('clang', () => unpackImage(supplies.onDisk('clang', () => makeImage(host))));
}

export function loadToolchain(host: Host): void {
  compilerImage(host);
  systemTree(host);
}

export type Files = (readonly [name: string, bytes: Uint8Array])[];

export interface Command {
  args: string[];
  /** In the root, which is the working folder. */
  files: Files;
  /** Under `PREBUILT`. */
  prebuilt: Files;
  /** The file that it writes. */
  output: string;
}

function planOf(host: Host, { args, files, prebuilt, output }: Command): Launch<Uint8Array | undefined> {
  return {
    image: compilerImage(host),
    kind: COMPILER,
    layout: { files, mounts: { [SYSTEM]: systemTree(host), [PREBUILT]: readOnlyTree(prebuilt, 1) } },
    args: ['llvm', ...args],
    depth: 0,
    main(process) {
      openRoot(process);
      process.guest.call('_start');
    },
    conclude: (process) => process.files.contentOf(output, []),
  };
}

/** Its `report` is the file that it wrote, if it wrote it. */
export function runTool(host: Host, command: Command, limits: Limits): Finished<Uint8Array | undefined> {
  return launch(planOf(host, command), ownWork(host, limits));
}

/** For our own sources. */
export function runOwnTool(host: Host, command: Command): Uint8Array {
  return launchOwnWork(host, planOf(host, command)) ?? new Uint8Array();
}
