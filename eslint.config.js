import eslint from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the top down. A folder may import only from rows below its own. */
const LAYERS = [
  ['cli'],
  ['http', 'grading'],
  ['batches'],
  ['sandbox'],
  ['judge'],
  ['languages'],
  ['engine', 'wasm'],
  ['run'],
];

/** Above `languages`, nothing asks which runtime a language has. */
const RUNTIMES = ['engine', 'wasm'];

/** The engine writes WebAssembly too, so it may import `wasm/binary`. */
const NOT_BINARY_FORMAT = '(?!binary/)';

/** These know nothing of HTTP, threads or files, so they may import nothing but each other. */
const PURE = ['judge', 'languages', 'engine', 'wasm', 'run'];

const importRules = LAYERS.flatMap((layer, level) =>
  layer.map((folder) => {
    const hidden = folder === 'languages' ? [] : RUNTIMES;
    const above = [...LAYERS.slice(0, level + 1).flat(), ...hidden, 'playground'].filter(
      (other) => other !== folder,
    );
    const patterns = [
      {
        regex: `^(\\.\\./)+(${above.join('|')})/${folder === 'engine' ? NOT_BINARY_FORMAT : ''}`,
        message: 'Imports point one way: see docs/architecture.md.',
      },
    ];
    if (PURE.includes(folder))
      patterns.push({ regex: '^[^.]', message: `${folder} is pure: no packages, no Node modules.` });
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'examples/programs', 'test/guests/programs', 'data', 'graded'] },
  eslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      // A program's faults are data, and carry no host stack.
      '@typescript-eslint/only-throw-error': [
        'error',
        { allow: ['Fault', 'SyntaxFault', 'BudgetSpent', 'CallFailure'] },
      ],
    },
  },
  ...importRules,
  {
    files: ['src/playground/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^\\.\\./',
              allowTypeImports: true,
              message: 'The page shares only types with the server.',
            },
          ],
        },
      ],
    },
  },
  // What runs inside QuickJS has none of Node's globals but those that it makes itself.
  {
    files: ['src/languages/javascript/guest/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*'] }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
