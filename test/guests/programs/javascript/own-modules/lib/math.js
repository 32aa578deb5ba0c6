exports.add = (a, b) => a + b;
if (require.main === module) console.log('not when required');
