import { type Language, sourceName } from '../../run/language.js';
import { DEEP_RECURSION, GUEST_LIMITS, GUEST_TRAITS } from '../../wasm/guest-language.js';
import { ownWork } from '../../wasm/own-work.js';
import { PYTHON_VERSION } from './interpreter.js';
import { libraryPack } from './kit.js';
import { PythonProgram } from './program.js';

export const python: Language = {
  id: 'python',
  name: 'Python',
  version: PYTHON_VERSION,
  aliases: ['py', 'python3'],
  extensions: ['.py'],
  example: `from collections import Counter

words = "the quick brown fox jumps over the lazy dog".split()
for length, count in sorted(Counter(map(len, words)).items()):
    print(f"{count} words have {length} letters")
`,
  ...GUEST_TRAITS,
  defaultLimits: { ...GUEST_LIMITS, depth: DEEP_RECURSION },
  load: (code) => new PythonProgram(code, sourceName(python, code)),
  prepare(host) {
    libraryPack(host);
    // V8 compiles each function when it is first called, which no caller's time should pay for.
    python.load({ source: python.example }).run(ownWork(host));
  },
};
