import type { Entry } from '../files/entry.js';
import { best } from '../lists.js';
import { blackboard } from './blackboard.js';
import { brightspace } from './brightspace.js';
import { canvasAssignment, canvasQuiz } from './canvas.js';
import type { Label, Platform, PlatformId } from './label.js';
import { moodle } from './moodle.js';

/** The more distinctive a form of name, the earlier it comes: Canvas's fits many others by chance. */
const PLATFORMS: [PlatformId, Platform][] = [
  ['moodle', moodle],
  ['blackboard', blackboard],
  ['brightspace', brightspace],
  ['canvas', canvasQuiz],
  ['canvas', canvasAssignment],
];

export interface Recognised {
  platform: PlatformId;
  /** By the name at the top of the archive. */
  labels: Map<string, Label>;
}

export interface Evidence {
  /** The teacher's word for it. */
  platform?: PlatformId | undefined;
  /** The gradebook's. */
  layout?: { platform: PlatformId; students: { id: string; name: string }[] } | undefined;
}

/** The platform that explains the most names, if one explains at least half. */
export async function recognise(
  entries: Entry[],
  { platform: stated, layout }: Evidence,
  mayHoldProgram: (name: string) => boolean,
): Promise<Recognised | undefined> {
  const top = new Map(entries.map((entry) => [entry.path[0] ?? '', entry]));
  const readings: Recognised[] = [];
  for (const [platform, read] of PLATFORMS) {
    if (stated !== undefined && platform !== stated) continue;
    const students = layout?.platform === platform ? layout.students : [];
    const enrolled = new Map(students.map(({ id, name }) => [id, name]));
    readings.push({ platform, labels: await read(top, enrolled) });
  }
  const found = best(readings, ({ labels }) => labels.size);
  if (!found || found.labels.size === 0) return undefined;
  if (stated !== undefined) return found;

  const others = [...top].filter(([name]) => !found.labels.has(name));
  const isOneNameAgainstAnother =
    found.platform === 'canvas' &&
    found.labels.size === 1 &&
    layout?.platform !== 'canvas' &&
    others.some(([name, { path }]) => path.length > 1 || mayHoldProgram(name));
  return found.labels.size >= others.length && !isOneNameAgainstAnother ? found : undefined;
}
