async function main() { console.log('start'); throw new Error('async'); }
main();
setTimeout(() => console.log('never'), 20);
