const readline = require('readline');

const scores = new Map();
readline
  .createInterface({ input: process.stdin })
  .on('line', (line) => {
    const [name, points] = line.split(' ');
    scores.set(name, (scores.get(name) ?? 0) + Number(points));
  })
  .on('close', () => console.log(scores));
