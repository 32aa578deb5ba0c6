setTimeout(() => console.log('never'), 1);
console.log('before');
undefined.length;
