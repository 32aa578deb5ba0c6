const { Transform } = require('stream');
process.stdin.pipe(new Transform({ transform(chunk, _, done) { done(null, String(chunk).toUpperCase()); } })).pipe(process.stdout);
