// Checks the Python that runs inside the guest with Ruff: its rules, and its format. `--write` formats it instead.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PositionEncoding, Workspace } from '@astral-sh/ruff-wasm-nodejs';

const FOLDER = 'src/languages/python/guest';
const RULES = ['E', 'W', 'F', 'I', 'B', 'UP'];

/** An amendment runs at the end of a module of the library, and uses that module's names. */
const AMENDMENT_EXEMPTIONS = ['F821'];

function ruff(ignore) {
  const settings = { 'line-length': 110, 'target-version': 'py314', lint: { select: RULES, ignore } };
  return new Workspace(settings, PositionEncoding.Utf16);
}

const faults = [];
for (const name of readdirSync(FOLDER, { recursive: true }).filter((each) => each.endsWith('.py'))) {
  const path = join(FOLDER, name);
  const workspace = ruff(name.startsWith('amendments') ? AMENDMENT_EXEMPTIONS : []);
  const source = readFileSync(path, 'utf8');
  const diagnostics = workspace.check(source);
  for (const { code, message, start_location: at } of diagnostics)
    faults.push(`${path}:${at.row}:${at.column}: ${code} ${message}`);
  // What does not parse cannot be formatted.
  if (diagnostics.some(({ code }) => code === 'invalid-syntax')) continue;
  const formatted = workspace.format(source);
  if (formatted === source) continue;
  if (process.argv.includes('--write')) writeFileSync(path, formatted);
  else faults.push(`${path}: not formatted; run \`node scripts/lint-python.js --write\``);
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
