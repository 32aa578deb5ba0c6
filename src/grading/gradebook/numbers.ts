/** Numbers as spreadsheets write them, in any language. */

const NUMBER = /^-?(?:\d+(?:[.,' ]\d+)*|[.,]\d+)(?:e[+-]?\d+)?$/i;

export function isNumber(text: string): boolean {
  return NUMBER.test(text);
}

/** As the first of these texts that shows one has it. Three digits after a mark could be thousands. */
export function decimalPointIn(texts: string[]): string | undefined {
  for (const text of texts) {
    const point = /^[\d.,]*\d([.,])\d{1,2}(?:e[+-]?\d+)?$/i.exec(text)?.[1];
    if (point) return point;
  }
  return undefined;
}

/** Takes `1,000.50`, `1.000,50` and `1E+3` alike. `point` settles `1.000`. NaN for what is no number. */
export function numberOf(text: string, point: string): number {
  if (!isNumber(text)) return NaN;
  const [, whole = '', mark, fraction = '', exponent = ''] =
    /^(.*?)(?:([.,])(\d+))?(e[+-]?\d+)?$/i.exec(text) ?? [];
  const isThousands = fraction.length === 3 && mark !== point && exponent === '';
  return Number(`${whole.replace(/[.,' ]/g, '')}${isThousands ? '' : '.'}${fraction}${exponent}`);
}

export function rounded(value: number): number {
  return Number(value.toFixed(2));
}

/** A score as a part of `outOf`. Rounding never takes it over that, which Moodle would pass over in silence. */
export function scaled(score: number, maxScore: number, outOf: number): number {
  return outOf === maxScore || maxScore === 0
    ? rounded(score)
    : Math.min(rounded((score / maxScore) * outOf), outOf);
}
