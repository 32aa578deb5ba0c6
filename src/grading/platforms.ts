/** How learning platforms name what students hand in. */

/** What the name of a file or folder says of whose it is. */
export interface Label {
  id: string;
  name: string;
  late: boolean;
  /** The student's own name for the file. Empty for a folder that only holds their files. */
  fileName: string;
  /** Blackboard: when the attempt was made, as text that sorts. */
  attempt?: string;
  /** Canvas: grows with each upload. */
  upload?: number;
}

/** Given all the names at one level of an archive, gives a reader for them. */
export type Platform = (names: string[]) => (name: string) => Label | undefined;

const moodle: Platform = () => (entry) => {
  const [, name, id, fileName = ''] = /^(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$/s.exec(entry) ?? [];
  return name === undefined || id === undefined ? undefined : { id, name, late: false, fileName };
};

const BLACKBOARD = /^(.+_.+)_attempt_(\d[\d-]+)(?:_(.+)|\.txt)$/s;

/** A user name can hold underscores too, so the assignment is taken to be what all the names start with. */
const blackboard: Platform = (names) => {
  const heads = names.flatMap((name) => BLACKBOARD.exec(name)?.[1] ?? []);
  const words = (heads[0] ?? '').split('_').slice(0, -1);
  const prefixes = words.map((_, index) => `${words.slice(0, index + 1).join('_')}_`);
  const assignment = prefixes.findLast((prefix) => heads.every((head) => head.startsWith(prefix))) ?? '';
  return (entry) => {
    const [, head, attempt, fileName = ''] = BLACKBOARD.exec(entry) ?? [];
    const id = head?.slice(assignment.length);
    return id === undefined ? undefined : { id, name: id, late: false, fileName, attempt };
  };
};

const CANVAS_FILE = String.raw`(?:(?<upload>\d+)_(?<fileName>.+)|(?<entry>(?:text|link)\.html))`;
const CANVAS_ANONYMOUS = new RegExp(
  String.raw`^(?<late>LATE_)?(?<name>anon)_(?<id>[A-Za-z0-9]+)_${CANVAS_FILE}$`,
  's',
);
const CANVAS_NAMED = new RegExp(
  String.raw`^(?<name>.*?)_(?<late>LATE_|late_)?(?<id>\d+)_${CANVAS_FILE}$`,
  's',
);

function canvasLabel(text: string): Label | undefined {
  const {
    name = '',
    id,
    late,
    upload,
    fileName,
    entry = '',
  } = (CANVAS_ANONYMOUS.exec(text) ?? CANVAS_NAMED.exec(text))?.groups ?? {};
  return id === undefined
    ? undefined
    : { id, name, late: late !== undefined, fileName: fileName ?? entry, upload: Number(upload ?? 0) };
}

/** `asha_2026_01_hw.hds` fits the pattern too. If one id goes with two names, the numbers are not ids. */
const canvas: Platform = (names) => {
  const labels = names.flatMap((name) => canvasLabel(name) ?? []);
  const nameOfId = new Map(labels.map(({ id, name }) => [id, name]));
  return labels.every(({ id, name }) => nameOfId.get(id) === name) ? canvasLabel : () => undefined;
};

export const PLATFORMS: Platform[] = [moodle, blackboard, canvas];
