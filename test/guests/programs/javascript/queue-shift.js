const queue = [1], seen = new Set(queue);
while (queue.length) {
  const v = queue.shift();
  for (const u of [v * 2, v * 2 + 1]) if (u < 20000 && !seen.has(u)) seen.add(u), queue.push(u);
}
console.log(seen.size);
