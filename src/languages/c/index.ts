import { type Language, type LanguageDescription, sourceName } from '../../run/language.js';
import { DEEP_RECURSION, GUEST_LIMITS, GUEST_TRAITS } from '../../wasm/guest-language.js';
import type { Dialect } from './commands.js';
import { runtimeObjects } from './prebuilt.js';
import { CProgram } from './program.js';
import { CLANG, CLANG_VERSION, loadToolchain } from './toolchain.js';

function compiled(dialect: Dialect, description: Omit<LanguageDescription, 'version'>): Language {
  const language: Language = {
    ...description,
    ...GUEST_TRAITS,
    version: CLANG_VERSION,
    defaultLimits: { ...GUEST_LIMITS, depth: DEEP_RECURSION },
    isCompiled: true,
    needsPackage: CLANG,
    load: (code) => new CProgram(code, sourceName(language, code), dialect),
    prepare(host) {
      loadToolchain(host);
      runtimeObjects(host, dialect);
    },
  };
  return language;
}

export const c = compiled('c', {
  id: 'c',
  name: 'C (Clang)',
  aliases: [],
  extensions: ['.c'],
  example: `#include <stdio.h>

int main(void) {
  long long factorial = 1;
  for (int n = 1; n <= 20; n++) {
    factorial *= n;
    if (n % 5 == 0) printf("%2d! = %lld\\n", n, factorial);
  }
  return 0;
}
`,
});

export const cpp = compiled('c++', {
  id: 'cpp',
  name: 'C++ (Clang)',
  aliases: ['c++'],
  extensions: ['.cpp', '.cc', '.cxx'],
  example: `#include <iostream>
#include <map>
#include <string>

int main() {
  std::map<char, int> counts;
  for (char letter : std::string("mississippi")) counts[letter]++;
  for (auto [letter, count] : counts) std::cout << letter << ": " << count << '\\n';
}
`,
});
