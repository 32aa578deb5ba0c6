process.openStdin().addListener('data', (d) => console.log(d.toString().trim().split(' ')));
