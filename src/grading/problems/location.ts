/** Finds the problem among whatever else a folder or an archive holds. */
import { baseName, type Entry, inside, pathText } from '../files/entry.js';
import { listed } from '../lists.js';
import { GROUP_FILES } from './icpc/group-files.js';

/** Each shows its folder to be a problem. */
const SETTINGS = [
  'problem.yaml',
  'problem.yml',
  'problem.xml',
  'task.yaml',
  'init.yml',
  'domjudge-problem.ini',
  '.timelimit',
];

/** Folders whose names mean something, so that none is taken for a wrapper. */
const MEANINGFUL = /^(?:data|sample|secret|hidden|include|(?:in|out)(?:puts?)?|output_validators?)$/i;

/** Files that show their folder to be the problem's own. */
const OWN_FILE = /\.(?:in|ans|out|a|py|ya?ml)$|^check(?:er)?\.|^(?:in|out)(?:put)?[\W_]*\d/i;

export function isPackageTest({ path: [top, group = '', file] }: Pick<Entry, 'path'>): boolean {
  return top === 'data' && ['sample', 'secret'].includes(group) && file !== undefined;
}

/** The folder of the package that this file shows to be one, if it does. */
function packageOf({ path }: Entry): string[] | undefined {
  const level = path.findIndex((_, index) => isPackageTest({ path: path.slice(index) }));
  if (level >= 0) return path.slice(0, level);
  const validator = path.slice(0, -1).findIndex((name) => /^output_validators?$/.test(name));
  if (validator >= 0) return path.slice(0, validator);
  return SETTINGS.includes(baseName({ path })) ? path.slice(0, -1) : undefined;
}

function outermostPackages(files: Entry[]): string[] {
  const folders = [...new Set(files.flatMap((file) => packageOf(file)?.join('/') ?? []))];
  if (folders.includes('')) return [''];
  return folders.filter((folder) => !folders.some((other) => folder.startsWith(`${other}/`))).sort();
}

function isPlaceBound({ path }: Entry): boolean {
  return path.includes('include') || /^test_.*\.py$/.test(baseName({ path }));
}

function withoutWrappers(files: Entry[]): Entry[] {
  const [folder, another] = new Set(files.flatMap(({ path }) => (path.length > 1 ? path.slice(0, 1) : [])));
  if (folder === undefined || another !== undefined || MEANINGFUL.test(folder)) return files;
  const hasOwn = files.some((file) => file.path.length === 1 && OWN_FILE.test(baseName(file)));
  // Inputs are found at any depth, so beside other files a folder stays in their names unless it has more to find.
  const isPlain = files.some(({ path }) => path.length === 1) && !files.some(isPlaceBound);
  return hasOwn || isPlain ? files : withoutWrappers(inside(files, [folder]));
}

/** Without what an editor or a habit may change: letter case, an added `.txt`, and `.yml` for `.yaml`. */
function looseName(name: string): string {
  return name
    .toLowerCase()
    .replace(/\.txt$/, '')
    .replace(/\.yml$/, '.yaml');
}

/** A file of settings under nearly the right name would be passed over, with all that it says. */
export function checkSettingsNames(files: Entry[]): void {
  const paths = new Set(files.map(pathText));
  for (const file of files) {
    const folder = file.path.slice(0, -1);
    const known = folder.length === 0 ? [...SETTINGS, ...GROUP_FILES] : GROUP_FILES;
    const meant = known.filter((name) => looseName(name) === looseName(baseName(file)));
    if (meant.length > 0 && !meant.some((name) => paths.has([...folder, name].join('/'))))
      throw new Error(`${pathText(file)}: settings are not read under this name; rename it to ${meant[0]}`);
  }
}

/** The problem's files, with paths from its own folder. */
export function problemFiles(files: Entry[], warn: (warning: string) => void): Entry[] {
  const packages = outermostPackages(files);
  if (packages.length > 1)
    throw new Error(`it holds ${packages.length} problems: ${listed(packages)}. Name one of them`);
  const [folder] = packages;
  if (folder === undefined) return withoutWrappers(files);
  if (folder === '') return files;
  const stray = files.map(pathText).filter((path) => /\.in$/i.test(path) && !path.startsWith(`${folder}/`));
  if (stray.length > 0) warn(`The problem is in ${folder}, so these are not tests: ${listed(stray)}`);
  return inside(files, folder.split('/'));
}
