function quicksort(a, low, high) {
  if (low >= high) return;
  const pivot = a[(low + high) >> 1];
  let i = low;
  let j = high;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      const held = a[i];
      a[i++] = a[j];
      a[j--] = held;
    }
  }
  quicksort(a, low, j);
  quicksort(a, i, high);
}

const items = [];
let seed = 42;
for (let n = 0; n < 600000; n++) {
  seed = (Math.imul(seed, 1103515245) + 12345) & 0x7fffffff;
  items.push(seed % 1000000);
}
quicksort(items, 0, items.length - 1);
console.log(String(items.reduce((hash, item) => (hash * 31 + item) % 1000000007, 0)));
