console.log('%s is %d years, %i, %f%% %j %o', 'Al', 4.5, 4.5, '1.5', { a: 1 }, [1], 'extra');
console.log('100%', 5); console.log('%c styled', 'color: red');
