/** Sorts the entries of a class's archive by student. */
import { decodeText } from './files/decoding.js';
import { baseName, comparePaths, type Entry, inside } from './files/entry.js';
import { type Label, PLATFORMS } from './platforms.js';
import { type HandedIn, mayHoldProgram, withoutExtension } from './program-choice.js';

const MAX_METADATA_BYTES = 65_536;

export interface Student {
  id: string;
  name: string;
  late: boolean;
  files: HandedIn[];
  notes: string[];
}

type Labelled = { label: Label; entry: Entry };

function topNames(entries: Entry[]): string[] {
  return [...new Set(entries.map(({ path }) => path[0] ?? ''))];
}

/** The reader of the platform that explains the most names, if one explains at least half. */
function platformOf(entries: Entry[]): ((name: string) => Label | undefined) | undefined {
  const names = topNames(entries);
  const readers = PLATFORMS.map((platform) => platform(names));
  const counts = readers.map((read) => names.filter((name) => read(name)).length);
  const most = Math.max(...counts);
  return most > 0 && most * 2 >= names.length ? readers[counts.indexOf(most)] : undefined;
}

/** A lone folder is a wrapper, unless it looks like the only student who handed in a program. */
function withoutWrappers(entries: Entry[], strays: Entry[]): Entry[] {
  if (platformOf(entries)) return entries;
  const loose = entries.filter(({ path, isFolder }) => path.length === 1 && !isFolder);
  const [folder, ...others] = topNames(entries.filter(({ path, isFolder }) => path.length > 1 || isFolder));
  if (folder === undefined || others.length > 0 || loose.some((entry) => mayHoldProgram(baseName(entry))))
    return entries;
  const wrapped = inside(entries, [folder]);
  const programs = wrapped.filter((entry) => mayHoldProgram(baseName(entry)));
  const isOneStudent =
    programs.length <= 1 && wrapped.every(({ path, isFolder }) => path.length === 1 && !isFolder);
  if (isOneStudent && !platformOf(wrapped)) return entries;
  strays.push(...loose);
  return withoutWrappers(wrapped, strays);
}

/** Without a platform, a folder is a student, and so are the files that differ only in their extension. */
function plainLabel({ path: [top = '', ...rest], isFolder }: Entry): Label {
  if (isFolder || rest.length > 0) return { id: top, name: top, late: false, fileName: '' };
  const stem = withoutExtension(top);
  return { id: stem, name: stem, late: false, fileName: top };
}

/** Blackboard's note about an attempt is the only place that gives the student's full name. */
async function nameInMetadata(entry: Entry): Promise<string | undefined> {
  const bytes = entry.size > MAX_METADATA_BYTES ? undefined : await entry.read().catch(() => undefined);
  return bytes && /^Name: (.+?)(?: \([^()]*\))?$/m.exec(decodeText(bytes).text)?.[1];
}

async function studentOf(id: string, all: Labelled[]): Promise<Student> {
  const attempts = [...new Set(all.flatMap(({ label }) => label.attempt ?? []))].sort();
  const latest = all.filter(({ label }) => label.attempt === attempts.at(-1));
  const metadata = latest.find(({ label }) => label.attempt !== undefined && label.fileName === '');
  const files = latest
    .filter((each) => each !== metadata && !each.entry.isFolder)
    .map(({ label, entry }) => ({
      ...entry,
      ownPath: [label.fileName, ...entry.path.slice(1)].filter(Boolean),
      upload: label.upload,
    }));
  return {
    id,
    name: (metadata && (await nameInMetadata(metadata.entry))) ?? latest[0]?.label.name ?? id,
    late: latest.some(({ label }) => label.late),
    files,
    notes:
      attempts.length > 1
        ? [`The latest of ${attempts.length} attempts counts: ${attempts.at(-1) ?? ''}`]
        : [],
  };
}

/** Every entry goes to a student or to `strays`. Students are ordered by name, then id. */
export async function readRoster(archive: Entry[]): Promise<{ students: Student[]; strays: Entry[] }> {
  const strays: Entry[] = [];
  const entries = withoutWrappers(archive, strays).sort((a, b) => comparePaths(a.path, b.path));
  const readLabel = platformOf(entries);
  const byId = new Map<string, Labelled[]>();
  for (const entry of entries) {
    const platformLabel = readLabel?.(entry.path[0] ?? '');
    if (readLabel && !platformLabel && !mayHoldProgram(baseName(entry))) {
      if (!entry.isFolder) strays.push(entry);
      continue;
    }
    const label = platformLabel ?? plainLabel(entry);
    const group = byId.get(label.id) ?? [];
    byId.set(label.id, group);
    group.push({ label, entry });
  }
  const students = await Promise.all([...byId].map(([id, group]) => studentOf(id, group)));
  const order = new Intl.Collator('en', { numeric: true });
  return {
    students: students.sort((a, b) => order.compare(a.name, b.name) || order.compare(a.id, b.id)),
    strays,
  };
}
