// The licences of others' work that the build puts in dist/guests.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PYTHON = `CPython, in python.image, and its standard library, in python-library.pack

Copyright (c) 2001 Python Software Foundation. All rights reserved. It is used under the Python Software
Foundation License, version 2: https://docs.python.org/3/license.html

It comes from the package pyodide, whose changes are under the Mozilla Public License 2.0:
https://www.mozilla.org/MPL/2.0/. Its source is at https://github.com/pyodide/pyodide. Paddock has tuned and metered the
binary. Its changes to the library are the files under amendments/ and additions/ in python.pack.`;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version}, in javascript.pack\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : license}`;
}

/** `inputs` are the paths of the files that were bundled. */
export function noticesFor(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return `${[PYTHON, ...[...folders].sort().map(noticeOf)].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
