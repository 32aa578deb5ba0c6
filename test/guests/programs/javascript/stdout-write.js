for (let i = 1; i <= 3; i++) process.stdout.write(i + ' ');
process.stdout.write(Buffer.from([226, 130, 172, 10]));
process.stderr.write('unseen');
process.stdout.write('last\n', () => console.log('written'));
require('fs').writeFileSync(1, 'by number\n');
