// CommonJS and ES modules, among the program's own files.
import path from 'path-browserify';
import { BUILTINS } from './builtins.js';
import { fs } from './fs.js';
import { coded, host } from './host.js';
import { addSource, shownName } from './sources.js';

const Evaluation = { script: 0, module: 1, compileOnly: 32 };

/** How generated modules reach this one. */
const BRIDGE = Symbol.for('paddock.modules');
const BRIDGE_TEXT = 'globalThis[Symbol.for("paddock.modules")]';

const cache = { __proto__: null };
let mainModule;

function isFile(file) {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

function builtinOf(request) {
  return BUILTINS[request.replace(/^node:/, '')];
}

function resolve(request, parent) {
  if (builtinOf(request)) return `node:${request.replace(/^node:/, '')}`;
  const base = path.resolve(path.dirname(parent), request.replace(/^file:\/\//, ''));
  const endings = ['', '.js', '.json', '.cjs', '/index.js'];
  const found =
    /^(\.{0,2}\/|\.{1,2}$|file:)/.test(request) && endings.map((ending) => base + ending).find(isFile);
  if (found) return found;
  throw coded(Error, 'MODULE_NOT_FOUND', `Cannot find module '${request}'`);
}

function textOf(file) {
  return fs
    .readFileSync(file, 'utf8')
    .replace(/^\uFEFF/, '')
    .replace(/^#!/, '//');
}

/** A test's code goes below the source, in a function of its own, so that it sees the source's names. */
function testFunction(testCode) {
  return `async (require = ${BRIDGE_TEXT}.require) => {{\n${testCode}\n}}`;
}

function compileCommonJs(file, text, testCode) {
  addSource(file, text, testCode);
  const test = testCode === undefined ? '' : `;return ${testFunction(testCode)}`;
  const wrapped = `(function (exports, require, module, __filename, __dirname) {\n${text}\n${test}})`;
  return host.evaluate(wrapped, file, Evaluation.script);
}

function moduleText(file, text, testCode) {
  addSource(file, text, testCode);
  const meta = JSON.stringify({ url: `file://${file}`, filename: file, dirname: path.dirname(file) });
  const test = testCode === undefined ? '' : `;${BRIDGE_TEXT}.startTest(${testFunction(testCode)})`;
  return `Object.assign(import.meta, ${meta});\n${text}\n${test}`;
}

/** As in Node 22, a `.js` file is an ES module if it compiles only as one. Throws its syntax error. */
function kindOf(file, text) {
  const usesModuleSyntax = () => /^\s*(import\s*[\w{*"']|export\s)|\bimport\.meta\b/m.test(text);
  let scriptError;
  try {
    if (!file.endsWith('.mjs')) return { wrapper: compileCommonJs(file, text) };
  } catch (error) {
    if (file.endsWith('.cjs') || !/\b(import|export|await)\b/.test(text)) throw error;
    scriptError = error;
  }
  try {
    host.evaluate(moduleText(file, text), `${file}`, Evaluation.module | Evaluation.compileOnly);
  } catch (error) {
    if (!(error instanceof SyntaxError)) return {};
    throw scriptError && !usesModuleSyntax() && !/\bawait\b/.test(text) ? scriptError : error;
  }
  return {};
}

function createRequire(parent) {
  const from = String(parent).replace(/^file:\/\//, '');
  const require = (request) => builtinOf(request) ?? load(resolve(request, from));
  require.resolve = (request) => resolve(request, from);
  return Object.defineProperties(require, { main: { get: () => mainModule }, cache: { value: cache } });
}

function newModule(file) {
  return (cache[file] = { id: file, filename: file, exports: {}, loaded: false });
}

function execute(wrapper, module) {
  const { exports, filename } = module;
  const result = wrapper.call(
    exports,
    exports,
    createRequire(filename),
    module,
    filename,
    path.dirname(filename),
  );
  module.loaded = true;
  return result;
}

function load(file) {
  if (file in cache) return cache[file].exports;
  const text = textOf(file);
  if (file.endsWith('.json')) return (newModule(file).exports = JSON.parse(text));
  const { wrapper } = kindOf(file, text);
  if (!wrapper)
    throw coded(Error, 'ERR_REQUIRE_ESM', `require() of ES Module ${shownName(file)} not supported`);
  const module = newModule(file);
  try {
    execute(wrapper, module);
  } catch (error) {
    delete cache[file];
    throw error;
  }
  return module.exports;
}

/** An ES module that exports what `require` gives. */
function facadeOf(name) {
  const keys = Object.keys(Object(bridge.exportsOf(name))).filter((key) => key !== 'default');
  const bindings = keys.map((key, index) => `const v${index} = all[${JSON.stringify(key)}];`);
  const names = keys.map((key, index) => `v${index} as ${JSON.stringify(key)}`);
  return `const all = ${BRIDGE_TEXT}.exportsOf(${JSON.stringify(name)}); ${bindings.join('')} export { all as default, ${names} };`;
}

export const resolveImport = resolve;

export function loadImport(name) {
  if (name.startsWith('node:') || name.endsWith('.json')) return facadeOf(name);
  const text = textOf(name);
  return kindOf(name, text).wrapper ? facadeOf(name) : moduleText(name, text);
}

/** Throws if the program does not compile. Otherwise gives the function that runs it. */
export function compileMain(file, testCode) {
  const text = textOf(file);
  const { wrapper } = kindOf(file, text);
  const tested = wrapper && testCode !== undefined && compileCommonJs(file, text, testCode);
  if (!wrapper && testCode !== undefined)
    host.evaluate(moduleText(file, text, testCode), file, Evaluation.module | Evaluation.compileOnly);
  return (startTest) => {
    Object.assign(bridge, { startTest, require: createRequire(file) });
    if (!wrapper) return host.evaluate(moduleText(file, text, testCode), file, Evaluation.module);
    const module = newModule(file);
    // Under a test it is as if imported, so that `require.main === module` keeps its reading out of the way.
    if (!tested) mainModule = module;
    const test = execute(tested || wrapper, module);
    return tested && typeof test === 'function' ? void startTest(test) : undefined;
  };
}

const bridge = { exportsOf: (name) => builtinOf(name) ?? load(name) };
Object.defineProperty(globalThis, BRIDGE, { value: bridge });
BUILTINS.module = { createRequire };
