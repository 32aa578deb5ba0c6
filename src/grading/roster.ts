/** Sorts the entries of a class's archive by student. */
import { languageOfFile } from '../languages/registry.js';
import { ARCHIVE_EXTENSION } from './files/archive.js';
import { baseName, comparePaths, type Entry, inside, pathText } from './files/entry.js';
import { groupBy } from './lists.js';
import { byName, named } from './people.js';
import type { Label, PlatformId } from './platforms/label.js';
import { type Evidence, recognise, type Recognised } from './platforms/recognition.js';
import { hasEntryName } from './programs/entry-file.js';
import {
  type HandedIn,
  isTeachingLanguage,
  isTeachingProgram,
  Remarks,
  withoutExtension,
} from './programs/handed-in.js';

export interface Student {
  id: string;
  name: string;
  late: boolean;
  /** Whose names gave the id. A file that was added to a download is `plain`. */
  platform: PlatformId;
  /** Why the id must not be looked up in a gradebook. */
  doubt: string | undefined;
  /** Why it is not known which files count. */
  objection: string | undefined;
  files: HandedIn[];
  remarks: Remarks;
}

export interface RosterOptions extends Evidence {
  language?: string | undefined;
}

interface Labelled {
  label: Label;
  platform: PlatformId;
  entry: Entry;
}

/** In a class of a teaching language, or of archives, a loose `.py` is somebody's tool and not a submission. */
function programTest(entries: Entry[], stated: string | undefined): (name: string) => boolean {
  const names = entries.filter(({ isFolder }) => !isFolder).map(baseName);
  const isProgram = (name: string): boolean => languageOfFile(name) !== undefined;
  const archives = names.filter((name) => ARCHIVE_EXTENSION.test(name));
  const isMainstream =
    stated === undefined
      ? !names.some(isTeachingProgram) && names.filter(isProgram).length > archives.length
      : !isTeachingLanguage(stated);
  return isMainstream ? isProgram : isTeachingProgram;
}

function latestAttempt(all: Labelled[], remarks: Remarks): { latest: Labelled[]; objection?: string } {
  const attempts = [...groupBy(all, ({ label }) => label.attempt?.order ?? label.attempt?.text ?? '')];
  if (attempts.length === 1) return { latest: all };
  const undated = all.find(({ label }) => label.attempt?.order === undefined)?.label.attempt;
  if (undated) {
    const objection = `It is not clear which of ${attempts.length} attempts is the latest: "${undated.text}" cannot be read as a date`;
    return { latest: all, objection };
  }
  const [[, latest = []] = []] = attempts.sort(([a], [b]) => (a < b ? 1 : -1));
  remarks.note(`The latest of ${attempts.length} attempts counts: ${latest[0]?.label.attempt?.text ?? ''}`);
  return { latest };
}

function studentOf({ label: { id, name }, platform }: Labelled, all: Labelled[]): Student {
  const remarks = new Remarks();
  const { latest, objection } = latestAttempt(all, remarks);
  for (const { label } of latest) if (label.guess) remarks.guess(label.guess);
  const files = latest
    .filter(({ entry }) => !entry.isFolder)
    .map(({ label, entry }) => ({
      ...entry,
      ownPath: [...label.ownPath, ...entry.path.slice(1)],
      upload: label.upload,
      bearsOwnersName: platform === 'plain' && entry.path.length === 1,
    }))
    // Blackboard's receipt has no name of the student's.
    .filter(({ ownPath }) => ownPath.length > 0);
  const late = latest.some(({ label }) => label.late);
  const doubt = all.find(({ label }) => label.doubt)?.label.doubt;
  return { id, name, late, platform, doubt, objection, files, remarks };
}

/** Where two have one id, each gets an id of their own, unless only one of them has it from the platform. */
function withDistinctIds(students: Student[]): Student[] {
  const taken = new Set(students.map(({ id }) => id));
  return [...groupBy(students, ({ id }) => id).values()].flatMap((sharing) => {
    const official = sharing.filter(({ platform }) => platform !== 'plain');
    return sharing.map((student) => {
      if (sharing.length === 1 || (official.length === 1 && official[0] === student)) return student;
      let number = 1;
      while (taken.has(`${student.id}#${number}`)) number++;
      const id = `${student.id}#${number}`;
      taken.add(id);
      return { ...student, id, doubt: `the id ${student.id} is on the files of more than one student` };
    });
  });
}

class RosterReader {
  readonly warnings: string[] = [];
  private readonly isProgram: (name: string) => boolean;

  constructor(
    private readonly archive: Entry[],
    private readonly options: RosterOptions,
  ) {
    this.isProgram = programTest(archive, options.language);
  }

  async read(): Promise<Student[]> {
    const { entries, recognised } = await this.withoutWrappers(this.archive);
    const { platform: stated = 'plain' } = this.options;
    if (!recognised && stated !== 'plain') throw new Error(`its names are not those of a ${stated} download`);
    const labelled = entries
      .sort((a, b) => comparePaths(a.path, b.path))
      .flatMap((entry) => this.labelled(entry, recognised) ?? []);
    const groups = groupBy(labelled, ({ platform, label }) =>
      JSON.stringify([platform, label.id, label.name]),
    );
    const students = [...groups.values()].flatMap((all) => (all[0] ? studentOf(all[0], all) : []));

    const [only, other] = students;
    if (
      only?.platform === 'canvas' &&
      !other &&
      only.files.filter((file) => this.isProgram(baseName(file))).length > 1
    ) {
      this.warnings.push(
        `All the files were read as those of one Canvas student, ${named(only)}. If they are not, give --platform plain`,
      );
    }
    return withDistinctIds(students).sort(byName);
  }

  private readonly mayHoldProgram = (name: string): boolean =>
    ARCHIVE_EXTENSION.test(name) || this.isProgram(name);

  private leaveOut(entry: Entry): void {
    if (!entry.isFolder) this.warnings.push(`${pathText(entry)} belongs to no student, and was left out`);
  }

  /** Without a platform, a folder is a student, and so are the files that differ only in their extension. */
  private labelled(entry: Entry, recognised: Recognised | undefined): Labelled | undefined {
    const [top = '', ...rest] = entry.path;
    const label = recognised?.labels.get(top);
    if (recognised && label) return { entry, label, platform: recognised.platform };
    if (recognised && !this.mayHoldProgram(baseName(entry))) {
      const isBrightspacesOwn = recognised.platform === 'brightspace' && top === 'index.html';
      if (!isBrightspacesOwn) this.leaveOut(entry);
      return undefined;
    }
    const isFile = !entry.isFolder && rest.length === 0;
    const id = isFile ? withoutExtension(top, this.isProgram(top)) : top;
    return { entry, platform: 'plain', label: { id, name: id, late: false, ownPath: isFile ? [top] : [] } };
  }

  /** A lone folder is a wrapper, unless it looks like the only student who handed in a program. */
  private async withoutWrappers(entries: Entry[]): Promise<{ entries: Entry[]; recognised?: Recognised }> {
    const recognised = await recognise(entries, this.options, this.mayHoldProgram);
    if (recognised) return { entries, recognised };
    const isLoose = ({ path, isFolder }: Entry): boolean => path.length === 1 && !isFolder;
    const loose = entries.filter(isLoose);
    const [folder, other] = new Set(entries.filter((entry) => !isLoose(entry)).map(({ path }) => path[0]));
    if (folder === undefined || other !== undefined || loose.map(baseName).some(this.mayHoldProgram))
      return { entries };

    const wrapped = inside(entries, [folder]);
    const programs = wrapped.filter((entry) => this.mayHoldProgram(baseName(entry)));
    const isOneStudent =
      (programs.length <= 1 && wrapped.every(isLoose)) ||
      programs.some((entry) => isLoose(entry) && hasEntryName(baseName(entry)));
    if (isOneStudent && !(await recognise(wrapped, this.options, this.mayHoldProgram))) return { entries };
    for (const entry of loose) this.leaveOut(entry);
    return this.withoutWrappers(wrapped);
  }
}

/** Every entry goes to a student or is named in a warning. Students are ordered by name, then id. */
export async function readRoster(
  archive: Entry[],
  options: RosterOptions,
): Promise<{ students: Student[]; warnings: string[] }> {
  const reader = new RosterReader(archive, options);
  return { students: await reader.read(), warnings: reader.warnings };
}
