if (/(\d+)-(\d+)/.test('call 555-1234')) console.log(RegExp.$1, RegExp.$2);
