const d = new Date('2024-02-29T13:05:00Z');
d.setDate(d.getDate() + 366);
console.log(d.toISOString(), d.getDay(), d.toDateString(), d.toUTCString(), new Date(2020, 0, 31) - new Date('March 7, 2019'));
console.log(d.toLocaleDateString('en-US'), d.toLocaleDateString('en-US', { weekday: 'long', year: 'numeric', month: 'long', day: 'numeric' }));
