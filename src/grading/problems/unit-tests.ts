/** Makes a test of each function in a problem's `test_*.py`. `_unit_tests.py` runs it inside the guest. */
import type { Submission, TestCase } from '../../judge/model.js';
import { bytesOf } from '../../run/files.js';
import { baseName, type Entry, pathText } from '../files/entry.js';
import type { Package } from './package.js';
import { programFiles, withoutDotFiles } from './programs.js';
import { surveyPython } from './python-survey.js';

const TEST_FILE = /^(?:(?:tests?|data|sample|secret|hidden|public|visible)\/)*test_[^/]*\.py$/;
const PACKAGE_FOLDER = /^(?:attachments|generators?|include|submissions|\w+_validators?)\//;
const HIDDEN = /(?:^|[/_])(?:secret|hidden)(?:[/_.]|$)/i;

/** An import of one of these is no student's module, and would fail for everyone. */
const ABSENT_PACKAGES =
  'pytest gradescope_utils hypothesis nose mock numpy pandas scipy matplotlib requests timeout_decorator parameterized'.split(
    ' ',
  );

const SOLUTION_NAME = /solution|submission|student|answer|^main$/i;

function besideOf(pkg: Package, test: Entry, name: string): Entry | undefined {
  return pkg.find([...test.path.slice(0, -1), name].join('/'), name);
}

/** A module beside the tests is a helper, unless it is the teacher's own solution. Giving that out would pass everyone. */
function studentsModules(pkg: Package, test: Entry, imports: string[]): string[] {
  const isIncluded = (name: string): boolean =>
    pkg.under('include').some(({ path }) => path.includes(`${name}.py`) || path.slice(2).includes(name));
  const open = imports.filter((name) => !isIncluded(name));
  const own = open.filter((name) => SOLUTION_NAME.test(name) || !besideOf(pkg, test, `${name}.py`));
  if (own.length > 0 || open.length <= 1) return own.length > 0 ? own : open;
  return pkg.refuse(
    test,
    `it imports ${open.join(', ')}, which are all beside it, so the student's cannot be told from yours. ` +
      'Move those that students are given to include/',
  );
}

/** Its helpers, and the data that it names. */
function companionsOf(pkg: Package, test: Entry, source: string, helpers: string[]): Entry[] {
  const data = withoutDotFiles(pkg.files).filter((file) => {
    const name = baseName(file);
    return (
      !/\.(?:py|ans|out)$/.test(name) &&
      besideOf(pkg, test, name) === file &&
      [`"${name}"`, `'${name}'`].some((quoted) => source.includes(quoted))
    );
  });
  return [...helpers.flatMap((name) => besideOf(pkg, test, `${name}.py`) ?? []), ...data];
}

export async function readUnitTests(pkg: Package): Promise<{ tests: TestCase[]; testedFiles: string[] }> {
  const modules = [];
  for (const file of pkg.files.filter((each) => TEST_FILE.test(pathText(each)))) {
    const source = await pkg.program(file, 'python');
    if (/\bdef\s+test/.test(source)) modules.push({ file, source });
    else pkg.warn(`${pathText(file)} defines no tests`);
  }
  for (const path of pkg.files.map(pathText))
    if (/\/test_[^/]*\.py$/.test(path) && !TEST_FILE.test(path) && !PACKAGE_FOLDER.test(path))
      pkg.warn(`${path} is not run: tests of functions belong in the problem's folder, tests/ or secret/`);
  if (modules.length === 0) return { tests: [], testedFiles: [] };
  const surveys = await surveyPython(modules.map(({ source }) => source));

  const tests: TestCase[] = [];
  const testedFiles: string[] = [];
  for (const [index, { file, source }] of modules.entries()) {
    const { tests: names = [], imports = [], faults = [] } = surveys[index] ?? {};
    const path = pathText(file);
    const absent = imports.find((name) => ABSENT_PACKAGES.includes(name));
    if (absent) pkg.refuse(file, `it imports ${absent}, and only the standard library is here`);
    if (faults.length > 0) pkg.refuse(file, faults.join('; '));
    if (names.length === 0) pkg.warn(`${path} defines no tests`);
    const wanted = studentsModules(pkg, file, imports);
    if (wanted.length > 1)
      pkg.warn(`${path} imports ${wanted.join(', ')}, so each student must hand in all of them`);
    testedFiles.push(...wanted.map((name) => `${name}.py`));
    const helpers = imports.filter((name) => !wanted.includes(name));
    const files = await programFiles(pkg, companionsOf(pkg, file, source, helpers));
    for (const name of names) {
      // JSON's strings and lists are Python's too.
      const call = [baseName(file), source, name, wanted]
        .map((argument) => JSON.stringify(argument))
        .join(', ');
      tests.push({
        name: `${path.replace(/\.py$/, '')}.${name}`,
        stdin: '',
        points: 1,
        hidden: HIDDEN.test(path),
        code: `__import__("_unit_tests").run(${call})`,
        ...(files.length > 0 && { files }),
      });
    }
  }
  return { tests: tests.sort((a, b) => Number(a.hidden) - Number(b.hidden)), testedFiles };
}

/** A student's `main.py` may talk to its user as soon as it runs, and the tests need only the module that it uses. */
export function startingFromTested(program: Submission, testedFiles: string[] = []): Submission {
  const { source, fileName, files = [] } = program;
  const tested = files.find(({ name }) => testedFiles.includes(name));
  if (!tested || fileName === undefined || testedFiles.includes(fileName)) return program;
  return {
    ...program,
    source: Buffer.from(bytesOf(tested)).toString(),
    fileName: tested.name,
    files: [...files.filter((file) => file !== tested), { name: fileName, content: source }],
  };
}
