total = 010;
console.log(total, this);
if (total) return;
console.log('never');
