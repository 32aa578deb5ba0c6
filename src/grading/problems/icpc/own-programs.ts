/** Finds an ICPC package's output validator and its grader. */
import type { Submission } from '../../../judge/model.js';
import { languageOfFile, requireLanguage } from '../../../languages/registry.js';
import { baseName, type Entry, pathText } from '../../files/entry.js';
import type { Checker } from '../model.js';
import type { Package } from '../package.js';
import { programsIn, readChecker, readPackageProgram, withHeaders } from '../programs.js';
import type { ProblemSettings } from './settings.js';

const CHECKER_NAME = /^check(?:er)?\.(?:c|cc|cpp|cxx|py|[cm]?js|java|kt|pas|dpr|go|rs|hds?|kimi|jsk|calc)$/;

/** The files of the one program in a folder, and how many folders are above them. */
function onlyProgram(pkg: Package, folder: string): { files: Entry[]; depth: number } | undefined {
  const programs = [...programsIn(pkg, folder).values()];
  const isProgram = (files: Entry[]): boolean =>
    files.some((file) => file.path.length > 2 || !/\.(?:h|hpp|md|txt)$/.test(baseName(file)));
  const count = programs.filter(isProgram).length;
  if (count === 0) return undefined;
  // In the 2025-09 format the folder is itself the program.
  if (count > 1 && folder !== 'output_validator')
    pkg.refuse({ path: [folder] }, `it holds ${count} programs, and only one can be run`);
  const [files = []] = programs.filter(isProgram);
  const isFolder = count === 1 && files.every(({ path }) => path.length > 2);
  return isFolder ? { files, depth: 2 } : { files: programs.flat(), depth: 1 };
}

/** Such as Polygon's `check.cpp`, among tests that came without their settings. */
async function looseChecker(pkg: Package, isPackage: boolean): Promise<Checker | undefined> {
  const file = pkg.files.find(
    (each) => CHECKER_NAME.test(baseName(each)) && (!isPackage || each.path.length === 1),
  );
  if (!file) return undefined;
  if (isPackage)
    return void pkg.warn(`${pathText(file)} is not used: a package's validator is in output_validator/`);
  const language = languageOfFile(baseName(file));
  const isKnown =
    language && (!requireLanguage(language.id).hasFiles || (await pkg.text(file)).includes('testlib.h'));
  if (isKnown) return readChecker(pkg, await withHeaders(pkg, file), 'testlib');
  return pkg.refuse(
    file,
    'it looks like a checker of an unknown kind. Move it to output_validator/ if it is an ICPC validator, or else rename it',
  );
}

export async function readValidator(
  pkg: Package,
  settings: ProblemSettings,
  isPackage: boolean,
): Promise<Checker | undefined> {
  const { kinds, file, flags, checkerLimits } = settings;
  const program = onlyProgram(pkg, 'output_validator') ?? onlyProgram(pkg, 'output_validators');
  if (!program && kinds.includes('custom'))
    pkg.refuse(file, 'it declares a validator of its own, but there is none in output_validators/');
  if (!program) return looseChecker(pkg, isPackage);
  if (kinds.includes('default') && !kinds.includes('custom')) {
    pkg.warn('problem.yaml says "validation: default", so the output validator is not used');
    return undefined;
  }
  const { protocol, ...code } = await readChecker(pkg, program.files, 'icpc', program.depth);
  return {
    ...code,
    ...(kinds.includes('interactive') ? { mode: 'interactor' } : { protocol }),
    args: flags,
    limits: checkerLimits,
  };
}

export async function readGrader(pkg: Package): Promise<Submission | undefined> {
  const found = onlyProgram(pkg, 'graders');
  const grader = found && (await readPackageProgram(pkg, found.files, found));
  return typeof grader === 'string'
    ? pkg.refuse(found?.files[0], `this grader cannot be run: ${grader}`)
    : grader;
}
