// To import a CommonJS package, Node scans its source for the names that it exports, and V8 then spends long on
// optimising the scanner. That is a tenth of the service's start, so bundles `require` such packages instead.
import { readFileSync } from 'node:fs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

function isCommonJs(path) {
  const name = Object.keys(dependencies).find((each) => path === each || path.startsWith(`${each}/`));
  return name && JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).type !== 'module';
}

/** Options for esbuild. */
export const REQUIRING_PACKAGES = {
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  plugins: [
    {
      name: 'required-packages',
      setup(build) {
        build.onResolve({ filter: /^[^.]/ }, ({ path, kind, namespace }) => {
          if (namespace === 'required') return { path, external: true };
          return kind === 'import-statement' && isCommonJs(path)
            ? { path, namespace: 'required' }
            : undefined;
        });
        build.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
          contents: `module.exports = require(${JSON.stringify(path)});`,
        }));
      },
    },
  ],
};
