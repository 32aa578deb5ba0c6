/** The stdin of each contest program. They are generated, since together they take several megabytes. */
let state;

/** From `low` to `high`, both included. */
function between(low, high) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return low + Math.floor((state / 2 ** 32) * (high - low + 1));
}

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const letters = (count) => many(count, () => String.fromCharCode(between(97, 122))).join('');
const numbers = (count) => many(count, () => between(1, 1e9)).join(' ');

const SIDE = 1000;
const COUNT = 200_000;

const LINES = {
  'common-subsequence': () => [letters(3000), letters(3000)],
  'deep-tree': () => [
    COUNT,
    ...many(COUNT - 1, (node) => `${Math.max(0, node + 1 - between(1, 2))} ${node + 1}`),
  ],
  'grid-search': () => [
    `${SIDE} ${SIDE}`,
    ...many(SIDE, (row) =>
      many(SIDE, () => (row > 0 && row < SIDE - 1 && between(1, 10) === 1 ? '#' : '.')).join(''),
    ),
  ],
  'range-sums': () => [
    `${COUNT} ${COUNT}`,
    numbers(COUNT),
    ...many(COUNT, () => [between(1, COUNT), between(1, COUNT)].sort((a, b) => a - b).join(' ')),
  ],
  'read-and-sort': () => [COUNT, numbers(COUNT)],
  'rolling-hash': () => [letters(500_000), 'abc'],
};

export function inputOf(name) {
  state = 1;
  return `${LINES[name]().join('\n')}\n`;
}
