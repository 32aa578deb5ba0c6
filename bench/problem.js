/** Twenty short tests of "add up the numbers from 1 to n". */
export const TESTS = Array.from({ length: 20 }, (_, index) => {
  const n = 5 + index;
  return { stdin: `${n}\n`, expected: `${(n * (n + 1)) / 2}\n` };
});

/** Each has its own source. Every fifth is wrong. */
export function solution(number) {
  const isRight = number % 5 !== 0;
  const source = `n: int = int(input()); sum${number}: int = 0;
for (i: int = 1; i ${isRight ? '<=' : '<'} n; i++) { sum${number} += i }
print(sum${number})`;
  return { source, score: isRight ? TESTS.length : 0 };
}
