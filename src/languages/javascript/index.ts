import { type Language, sourceName } from '../../run/language.js';
import { GUEST_LIMITS, GUEST_TRAITS } from '../../wasm/guest-language.js';
import { ownWork } from '../../wasm/own-work.js';
import { QUICKJS_VERSION } from './interpreter.js';
import { JavaScriptProgram } from './program.js';

export const javascript: Language = {
  id: 'javascript',
  name: 'JavaScript (QuickJS)',
  version: QUICKJS_VERSION,
  aliases: ['js', 'node'],
  extensions: ['.js', '.cjs', '.mjs'],
  example: `const words = 'the quick brown fox jumps over the lazy dog'.split(' ');
const byLength = Object.groupBy(words, (word) => word.length);
for (const [length, group] of Object.entries(byLength)) {
  console.log(\`\${length} letters:\`, group);
}
`,
  ...GUEST_TRAITS,
  defaultLimits: GUEST_LIMITS,
  load: (code) => new JavaScriptProgram(code, sourceName(javascript, code)),
  // V8 compiles each function when it is first called, which no caller's time should pay for.
  prepare: (host) => void javascript.load({ source: javascript.example }).run(ownWork(host)),
};
