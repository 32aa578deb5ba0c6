function specialText(value: number): string | undefined {
  if (Number.isNaN(value)) return 'nan';
  if (Number.isFinite(value)) return undefined;
  return value > 0 ? 'inf' : '-inf';
}

function signOf(value: number): string {
  return value < 0 || Object.is(value, -0) ? '-' : '';
}

/** Lays out the result of `toExponential` as C does, with an exponent from `maxDigits` whole digits on. */
function layOut(exponential: string, maxDigits: number, wholeSuffix: string): string {
  const [mantissa = '', exponentText = ''] = exponential.split('e');
  const exponent = Number(exponentText);
  const digits = mantissa.replace('.', '').replace(/0+$/, '') || '0';
  if (exponent < -4 || exponent >= maxDigits) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
    const magnitude = String(Math.abs(exponent)).padStart(2, '0');
    return `${digits.charAt(0)}${fraction}e${exponent < 0 ? '-' : '+'}${magnitude}`;
  }
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, '0') + wholeSuffix;
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

/** From here up to `bound`, JavaScript lays a number out as C does, which is several times quicker. */
function isPlain(value: number, bound: number): boolean {
  return Math.abs(value) >= 1e-4 && Math.abs(value) < bound;
}

/** Python's `repr`: the shortest text that reads back the same. */
export function pythonFloatText(value: number): string {
  if (isPlain(value, 1e16)) return Number.isInteger(value) ? `${value}.0` : String(value);
  return specialText(value) ?? signOf(value) + layOut(Math.abs(value).toExponential(), 16, '.0');
}

/** C's `%.<digits>g`. */
export function significantFloatText(value: number, digits: number): string {
  // A tie has at most `digits + 4` decimals, and so at most as many binary places.
  const mayBeTie = Number.isInteger(value * 2 ** (digits + 4));
  // Under this bound there is a decimal point even after rounding up.
  if (isPlain(value, 10 ** (digits - 2)) && (!mayBeTie || Number.isInteger(value)))
    return value.toPrecision(digits).replace(/\.?0+$/, '');
  return specialText(value) ?? signOf(value) + layOut(roundHalfEven(Math.abs(value), digits), digits, '');
}

/** `toExponential` rounds an exact tie up, where C rounds it to the even digit. */
function roundHalfEven(magnitude: number, digits: number): string {
  const tieAfterEven = /([02468])50*e/;
  const longer = magnitude.toExponential(digits);
  const mayBeTie = /[02468]5e/.test(longer);
  if (mayBeTie && magnitude.toExponential(100).replace(/0*e/, 'e') === longer) {
    return longer.replace(tieAfterEven, '$1e');
  }
  return magnitude.toExponential(digits - 1);
}
