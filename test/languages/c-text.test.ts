import { expect, test } from 'vitest';
import { placeLargeArrays } from '../../src/languages/c/ir-arrays.js';
import { withOwnNames } from '../../src/languages/c/ir-names.js';
import { TypeSizes } from '../../src/languages/c/ir-types.js';
import { firstPlainLong, leadingHeaders } from '../../src/languages/c/scanning.js';

test.for([
  'long x;',
  'unsigned long int x;',
  'long long a; vector<long> b;',
  'x = 1L << 40;',
  'x = LONG_MAX;',
  'x = __builtin_popcountl(y);',
  'x = stol(text);',
])('%s has a plain long', (source) => expect(firstPlainLong(source)).toBeTypeOf('number'));

test.for([
  'long long x; long\nlong y; long int long z; long unsigned long w;',
  'long double x = 1.5L * 2;',
  '#define int long long',
  'int belong, longest; // long',
  'puts("long"); /* long */ R"(long " long)"; char c = \'"\';',
  "x = 1LL << 40; y = LLONG_MAX + 1'000;",
])('%s has no plain long', (source) => expect(firstPlainLong(source)).toBeUndefined());

test.for([
  [
    '// mine\n#include <vector>\n\n# include<iostream> /* io */\nint x;\n#include <map>',
    ['vector', 'iostream'],
  ],
  ['#pragma GCC optimize("O3")\r\n#include "bits/stdc++.h"\r\n', ['bits/stdc++.h']],
  ['#define NDEBUG\n#include <iostream>', []],
  ['#ifdef LOCAL\n#include <iostream>\n#endif', []],
  ['#include "mine.h"\n#include <iostream>', []],
  ['#pragma pack(1)\n#include <iostream>', []],
  ['/*\n#include <iostream>\n*/', []],
] as const)('the leading headers of %j', ([source, headers]) =>
  expect(leadingHeaders(source)).toEqual(headers),
);

test.for([
  ['[3 x [5 x i16]]', 30],
  ['{ i8, double, i8 }', 24],
  ['<{ i8, i64 }>', 9],
  ['[2 x %"struct.a<int, 2>"]', 64],
  ['{ <4 x i32>, ptr }', 32],
  ['[2 x i128]', 32],
  ['%unknown', NaN],
] as const)('%s has %d bytes', ([type, bytes]) => {
  expect(new TypeSizes('%"struct.a<int, 2>" = type { i1, fp128 }').bytesOf(type)).toBe(bytes);
});

test('a large zeroed array is given an address in every unit that means it, and in no string', () => {
  const { units, end } = placeLargeArrays(
    [
      '@a = hidden global [20000 x i32] zeroinitializer, align 16\n@s = constant [2 x i8] c"@a"\n@p = global ptr @a\n@ab = global i32 0',
      '@a = external global [0 x i32]\nload i32, ptr @a',
      '@a = internal global i32 5\nload i32, ptr @a',
    ],
    0,
  );
  expect(units).toEqual([
    '\n@s = constant [2 x i8] c"@a"\n@p = global ptr inttoptr (i32 4096 to ptr)\n@ab = global i32 0',
    '\nload i32, ptr inttoptr (i32 4096 to ptr)',
    '@a = internal global i32 5\nload i32, ptr @a',
  ]);
  expect(end).toBeGreaterThan(4096 + 80_000);
});

test('what a program defines gets a name of its own in every unit, but for what the library must find', () => {
  const definitions = [
    '@clock = hidden global i32 0',
    '@text = private constant [5 x i8] c"@read"',
    'define hidden noundef i32 @read(ptr %0) {',
    'define hidden ptr @malloc(i32 %0) {',
    'define hidden i32 @main() {',
    'define hidden void @_Z5writei(i32 %0) {',
  ];
  const [first, second] = withOwnNames([definitions.join('\n'), 'call @read(@clock), @readv, @write']);
  expect(first.match(/@\w+(?=\$own)/g)).toEqual(['@clock', '@read']);
  expect(second).toBe('call @read$own(@clock$own), @readv, @write');
});
