const it = require('readline').createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const readline = async () => (await it.next()).value;
void (async function () {
  const n = +(await readline());
  for (let i = 0; i <= n; i++) console.log(await readline());
})();
