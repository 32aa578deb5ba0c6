console.log(process.argv.slice(2), process.argv.length, process.env.ONLINE_JUDGE);
