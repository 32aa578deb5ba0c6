const d = new Date(2020, 0, 5, 15, 4, 5);
console.log(`${d}`, d.toTimeString(), d.toLocaleString(), new Date(0).toLocaleTimeString(), new Date(NaN).toLocaleDateString());
for (const options of [{ weekday: 'long' }, { month: 'short' }, { month: 'long', year: 'numeric' }, { weekday: 'short', month: 'short', day: 'numeric' }, { day: '2-digit', month: '2-digit', year: '2-digit', timeZone: 'UTC' }])
  console.log(d.toLocaleDateString('en-US', options), d.toLocaleString('en', options));
console.log((0.256).toLocaleString('en-US', { style: 'percent' }), (1999.5).toLocaleString('en-US', { style: 'currency', currency: 'EUR', maximumFractionDigits: 0 }), (-Infinity).toLocaleString());
console.log(['f10', 'F2', 'f1'].sort(Intl.Collator('en', { numeric: true }).compare));
