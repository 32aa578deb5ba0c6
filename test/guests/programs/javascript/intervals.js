let n = 3;
const id = setInterval((word) => { console.log(word, n); if (!--n) clearInterval(id); }, 2, 'left');
clearTimeout(setTimeout(() => console.log('never'), 1));
setInterval(() => {}, 1000).unref();
