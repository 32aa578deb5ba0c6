import { basename, resolve } from 'node:path';
import { LIMIT_CEILINGS, MIB } from '../run/limits.js';
import { ARCHIVE_EXTENSION } from './files/archive.js';
import { Budget } from './files/entry.js';
import { naming, openEntries } from './files/open.js';
import { readIcpc } from './problems/icpc/reader.js';
import { type ProblemSettings, readProblemSettings } from './problems/icpc/settings.js';
import { withLinksFollowed } from './problems/links.js';
import { checkSettingsNames, isPackageTest, problemFiles } from './problems/location.js';
import type { Problem, Reading } from './problems/model.js';
import { Package } from './problems/package.js';
import { maxScoreIn } from './problems/score-tree.js';

export interface OpenProblem {
  problem: Problem;
  pkg: Package;
  /** Absent in the layouts of other judges. */
  settings?: ProblemSettings | undefined;
}

async function openPackage(location: string, codePage: string | undefined): Promise<Package> {
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const budget = new Budget(location);
  const entries = await openEntries(location, { budget, followsLinks: false, codePage, onGuess: warn });
  const files = await naming(location, async () =>
    problemFiles(await withLinksFollowed(entries, budget), warn),
  );
  await naming(location, () => checkSettingsNames(files));
  const pkg = new Package(location, files, warnings);
  await pkg.checkFolderLinks();
  return pkg;
}

/** A package that was converted to the ICPC format may still hold the settings that it came with. */
async function readOtherLayout(pkg: Package): Promise<Reading | undefined> {
  if (pkg.files.some(isPackageTest)) return undefined;
  const [polygon, cms, dmoj] = ['problem.xml', 'task.yaml', 'init.yml'].map((name) => pkg.find(name));
  if (polygon) return (await import('./problems/polygon.js')).readPolygon(pkg, polygon);
  if (cms) return (await import('./problems/cms.js')).readCms(pkg, cms);
  return dmoj && (await import('./problems/dmoj.js')).readDmoj(pkg, dmoj);
}

async function readLayout(pkg: Package): Promise<{ reading: Reading; settings?: ProblemSettings }> {
  const reading = await readOtherLayout(pkg);
  if (reading) return { reading };
  const settings = await readProblemSettings(pkg);
  return { reading: await readIcpc(pkg, settings), settings };
}

function checkTests(pkg: Package, { tests }: Reading): void {
  if (tests.length === 0)
    pkg.refuse(
      undefined,
      'it holds no tests: expected X.in with X.ans or X.out, input/ with output/, or test_*.py',
    );
  const most = LIMIT_CEILINGS.outputBytes;
  const huge = tests.find(({ expected = '' }) => Buffer.byteLength(expected) > most);
  if (huge)
    pkg.refuse(
      undefined,
      `the answer to ${huge.name} is more than the ${most / MIB} MiB that a program may print`,
    );
}

/** From a folder or an archive, in any layout of docs/problems.md. `codePage` is that of names that are not UTF-8. */
export async function openProblem(location: string, codePage?: string): Promise<OpenProblem> {
  const pkg = await openPackage(location, codePage);
  const { reading, settings } = await readLayout(pkg);
  checkTests(pkg, reading);
  const name = reading.name ?? basename(resolve(location)).replace(ARCHIVE_EXTENSION, '');
  return { problem: { ...reading, name, warnings: pkg.warnings }, pkg, settings };
}

/** For judging with the limits that it states. */
export async function readProblem(location: string, codePage?: string): Promise<Problem> {
  const { problem, pkg, settings } = await openProblem(location, codePage);
  if (problem.limits.timeMs === undefined && (problem.isFromContest === true || settings?.timing.isStated))
    pkg.warn(
      'The problem states no time limit, so the default limits apply. "paddock verify" works one out from its solutions',
    );
  if (maxScoreIn(problem) === 0) pkg.warn('No test is worth any points, so every program scores 0');
  return problem;
}
