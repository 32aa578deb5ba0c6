import type { Entry } from '../files/entry.js';

/** `plain` is a file, a folder or an archive for each student. */
export type PlatformId = 'canvas' | 'moodle' | 'blackboard' | 'brightspace' | 'plain';

/** What the name of a file or folder says of whose it is. */
export interface Label {
  id: string;
  name: string;
  late: boolean;
  /** The student's own name for the file. Empty for a folder that only holds their files. */
  ownPath: string[];
  /** When it was handed in, as the platform words it. `order` sorts, and is absent if the date cannot be read. */
  attempt?: { text: string; order: string | undefined };
  /** Canvas: grows with each upload. */
  upload?: number;
  /** Says how the name was read, where it could be read in another way. */
  guess?: string;
  /** Why `id` must not be looked up in a gradebook. */
  doubt?: string;
}

/** The gradebook's names by id. Empty without a gradebook of the same platform. */
export type Enrolled = ReadonlyMap<string, string>;

/** Labels the names at the top of an archive that it can, each in the light of all the others. */
export type Platform = (
  top: ReadonlyMap<string, Entry>,
  enrolled: Enrolled,
) => Map<string, Label> | Promise<Map<string, Label>>;

/** What `read` makes of each name, without those that it cannot read. */
export function readEach<Reading>(
  names: Iterable<string>,
  read: (name: string) => Reading | undefined,
): Map<string, Reading> {
  return new Map(
    [...names].flatMap((name) => {
      const reading = read(name);
      return reading === undefined ? [] : [[name, reading] as const];
    }),
  );
}

export function pathIfAny(fileName: string | undefined): string[] {
  return fileName ? [fileName] : [];
}
