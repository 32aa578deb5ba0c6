const after = (ms, v) => new Promise((r) => setTimeout(r, ms, v));
(async () => {
  console.log(await Promise.all([after(5, 1), 2]), await Promise.race([after(80, 'slow'), after(1, 'quick')]));
  console.log(await Promise.allSettled([1, Promise.reject('no')]), await require('timers/promises').setTimeout(1, 'x'));
})();
