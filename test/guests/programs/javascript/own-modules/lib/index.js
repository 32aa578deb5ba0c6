module.exports = { math: require('./math') };
