import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { MAX_FILES_BYTES } from '../../src/run/files.js';
import { zip } from '../support/files.js';
import { read, roll } from './support.js';

/** One student's program as `entry + further files`, or why there is none; and the warnings. */
async function chosen(files, options = {}, prefix = () => 'Ada_7_assignsubmission_file/') {
  const named = Object.entries(files).map(([name, content]) => [prefix() + name, content]);
  const { members, warnings } = await read(named, options);
  const { fileName, files: further = [], reason }: any = members[0].choice;
  return [reason ?? [fileName, ...further.map(({ name }) => name).sort()].join(' + '), ...warnings];
}

describe('Python', () => {
  test.each([
    [
      'what nothing imports',
      { 'lab.py': 'import a, util as u', 'util.py': '# import lab' },
      'lab.py + util.py',
    ],

    ['not a test', { 'lab.py': '1', 'test_lab.py': 'import lab' }, 'lab.py + test_lab.py'],
    [
      'beside a package and data, without the report',
      {
        'hw/app.py': 'from pkg import (\n x)',
        'hw/pkg/__init__.py': '',
        'hw/pkg/x.py': '1',
        'hw/w.txt': '',
        'hw/r.pdf': '',
      },
      'app.py + pkg/__init__.py + pkg/x.py + w.txt',
    ],
    ['with data from above', { 'src/a.py': 'open("data/w.txt")', 'data/w.txt': '' }, 'src/a.py + data/w.txt'],
    ['as an editor named it', { 'Lab.PY.txt': 'import util', 'util.py.txt': '' }, 'Lab.py + util.py'],
    ['not litter', { 'a.py': '', 'venv/lib/x.py': '1', '__pycache__/a.pyc': '' }, 'a.py'],
    [
      'nobody, of two',
      { 'a.py': '1', 'b.py': '2' },
      'Several candidates: a.py, b.py. Choose one with --main',
    ],
  ])('the entry is %s', async (_, files, expected) => expect(await chosen(files)).toEqual([expected]));

  test('a conventional name is a guess, and --main is none', async () => {
    const files = { 'main.py': '1', 'lab.py': '2' };
    expect(await chosen(files)).toEqual([
      'main.py + lab.py',
      expect.stringContaining('main.py was graded, and not lab.py'),
    ]);
    expect(await chosen(files, { main: 'lab' })).toEqual(['lab.py + main.py']);
  });

  test('a script that imports what looks like the program is a guess', async () => {
    expect(await chosen({ 'run.py': 'from main import run', 'main.py': '' })).toEqual([
      'run.py + main.py',
      expect.stringContaining('and not main.py, which it imports'),
    ]);
  });

  test('of two copies of the entry, the one at the top is taken, with a warning', async () => {
    const files = {
      'bak/lab.py': 'import util',
      'bak/util.py': 'old',
      'lab.py': 'import util',
      'util.py': 'new',
    };
    expect(await chosen(files)).toEqual([
      'lab.py + bak/lab.py + bak/util.py + util.py',
      expect.stringContaining('the same program'),
    ]);
  });

  test('a declared encoding is obeyed, and not applied twice', async () => {
    const source = (coding) => `#!/usr/bin/python\n# -*- coding: ${coding} -*-\nprint("привет")`;
    const { members } = await read({ 'a.py': iconv.encode(source('cp1251'), 'cp1251') });
    expect(members[0]).toMatchObject({ choice: { source: source('utf-8') }, notes: [] });
  });

  test('a module that Canvas renamed gets its name back', async () => {
    let upload = 10;
    const files = { 'main-2.py': 'import util; open("set-1.txt")', 'util-2.py': '', 'set-1.txt': '' };
    expect((await chosen(files, {}, () => `ada_1_${upload++}_`))[0]).toBe('main-2.py + set-1.txt + util.py');
  });

  test("a zip's folder is the program's, and data keeps its bytes", async () => {
    const work = await zip({ 'hw/main.py': '', 'hw/x.bin': Buffer.from([0xff, 0]) });
    const { members } = await read({ 'ada_1_5_hw.zip': work });
    expect(members[0].choice).toMatchObject({
      fileName: 'main.py',
      files: [{ name: 'x.bin', content: '/wA=', encoding: 'base64' }],
    });
  });

  test('too much data is left out with a warning, unless the program names it', async () => {
    const big = Buffer.alloc(MAX_FILES_BYTES + 1);
    expect(await chosen({ 'a.py': '', 'big.csv': big })).toEqual([
      'a.py',
      expect.stringContaining('left out: big.csv'),
    ]);
    expect(await chosen({ 'a.py': 'open("big.csv")', 'big.csv': big })).toEqual([
      expect.stringMatching(/^big.csv: .*8 MiB/),
    ]);
  });

  test('a file that is named for its student does not carry that name to a service', async () => {
    const { members } = await read({ 'ada.py': '1', 'ada.txt': '', 'bo.py': '2' });
    expect(members[0].choice).toEqual({
      file: 'ada.py',
      language: 'python',
      source: '1',
      fileName: 'main.py',
    });
  });

  test('a lone folder with a main.py is one student, and any other is a class', async () => {
    expect(await roll({ 'ada/main.py': 'import util', 'ada/util.py': '' })).toEqual([
      'ada | ada | import util',
    ]);
    expect(await roll({ 'all/ada.py': 'A', 'all/bo.py': 'B' })).toEqual(['ada | ada | A', 'bo | bo | B']);
  });
});

describe('JavaScript', () => {
  test.each([
    [
      { 'a.js': 'require("./lib/b")', 'lib/b.js': '// require("../a")', 'package.json': '{}' },
      'a.js + lib/b.js + package.json',
    ],
    [
      { 'a.mjs': 'import { b } from "./b.mjs"', 'b.mjs': '', 'a.test.mjs': 'import "./a.mjs"' },
      'a.mjs + a.test.mjs + b.mjs',
    ],
    [{ 'a.js': 'require("./lib")', 'lib/index.js': '' }, 'a.js + lib/index.js'],
  ])('%j', async (files, expected) => expect(await chosen(files)).toEqual([expected]));
});

describe('C and C++', () => {
  const main = (number) => `int main(int argc, char **argv)\n{ return ${number}; }`;

  test.each([
    [
      { 'lab.c': main(0), 'list.c': '/* int main() {} */', 'list.h': '', 'lab.o': '' },
      {},
      'lab.c + list.c + list.h',
    ],
    [{ 'src/a.cpp': main(0), 'src/b.c': '', 'include/b.h': '' }, {}, 'src/a.cpp + include/b.h + src/b.c'],
    [{ 'a.c': main(0), 'b.c': main(1), 'c.c': '' }, { main: 'b.c' }, 'b.c + c.c'],
    [
      { 'a.c': main(0), 'b.c': main(1), 'c.c': '' },
      {},
      'Several candidates: a.c, b.c. Choose one with --main',
    ],
  ])('one main goes with the other sources (%#)', async (files, options, expected) =>
    expect(await chosen(files, options)).toEqual([expected]),
  );

  test('a second copy of a source is not linked', async () => {
    expect(await chosen({ 'a.c': main(0), 'b.c': '1', 'old/b.c': '2' })).toEqual([
      'a.c + b.c',
      expect.stringContaining('not compiled: old/b.c'),
    ]);
  });
});

describe.each(['py', 'js', 'c', 'cpp'])('a stray .%s in a class of a teaching language', (extension) => {
  test.each([
    ['beside a program', { 'ada/a.hds': 'A', 'bo/a.hds': 'B' }, 'ada/main', {}],
    ['named as --main is', { 'ada/lab.hds': 'A', 'bo/lab.hds': 'B' }, 'ada/lab', { main: 'lab' }],
    ['named as the student is', { 'ada.hds': 'A', 'bo.hds': 'B' }, 'ada', {}],
    ['beside plain text', { 'ada/a.txt': 'A', 'bo/a.txt': 'B' }, 'ada/main', { language: 'hades' }],
    ['beside the wrapper', { 'all/ada.hds': 'A', 'all/bo.hds': 'B' }, 'tool', {}],
    ["in the only student's folder", { 'ada/a.hds': 'A' }, 'ada/tool', {}],
    ['uploaded to Canvas', { 'ada_1_5_a.hds': 'A', 'bo_2_6_a.hds': 'B' }, 'ada_1_7_main', {}],
    ['loose in a download', { 'ada_1_5_a.hds': 'A', 'bo_2_6_a.hds': 'B' }, 'tool', {}],
  ])('changes nothing %s', async (_, files, stray, options) =>
    expect(await roll({ ...files, [`${stray}.${extension}`]: 'stray' }, options)).toEqual(
      await roll(files, options),
    ),
  );
});
