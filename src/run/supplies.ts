/**
 * Where a language gets its binaries, and keeps what takes long to make. Whatever is kept goes to every thread by
 * structured clone, so its bulk should be in shared memory or in WebAssembly modules.
 */
export interface Supplies {
  /** A file of an installed package, which `spec` names as `name@version`. */
  packageFile(spec: string, path: string): Uint8Array;
  /** A file that the build put in `dist/guests`. This and `onDisk` give shared memory. */
  builtFile(name: string): Uint8Array;
  /** What `make` gives, or gave to an earlier process of this very build. */
  onDisk(name: string, make: () => Uint8Array): Uint8Array;
  /** Made once for the life of the process. In a short attempt, it throws `BudgetSpent` rather than make or wait. */
  kept<Item>(key: string, make: () => Item): Item;
  /** As `kept`, in a bounded cache. `identity` is all that the item depends on. */
  recent<Item extends { bytes: number }>(identity: (string | Uint8Array)[], make: () => Item): Item;
}
