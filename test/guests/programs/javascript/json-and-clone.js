const data = JSON.parse(require('fs').readFileSync(0, 'utf-8'));
const copy = structuredClone({ data, when: new Date(5), set: new Set([1]) });
copy.data.xs.push(undefined);
console.log(JSON.stringify(copy, null, 2), data, copy);
