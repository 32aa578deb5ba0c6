/** A `ModularPattern` whose product is no immediate leaves its operands in locals, and passes a marker along. */
import type { ModularPattern } from '../../compiler/modular-pattern.js';
import type { Expression } from '../../ir.js';
import type { Locals } from '../assembly/functions.js';
import { I64, integer } from '../assembly/integers.js';
import { Marker } from '../layout.js';
import { remainderOfPattern } from '../routines/wide-integers.js';
import { type Case, unlessDeclined } from './case.js';
import { ANY_INTEGER, ANYTHING, type Form } from './operand.js';

const MARKER = integer(I64, Marker.product);
const PRODUCT: Form = { ...ANYTHING, test: (value) => value.is(MARKER) };

/** For each operator, the case to write in place after its own. */
export function productCases(pattern: ModularPattern, locals: Locals): [Expression, Case][] {
  const { product, sum, isDifference, isProductFirst, remainder } = pattern;
  const [factor, multiplier, term] = [locals.add(I64), locals.add(I64), locals.add(I64)];
  const signOnRight = isDifference ? -1 : 1;
  const [sign, signOfTerm] = isProductFirst ? [1, signOnRight] : [signOnRight, 1];
  const multiplying: Case = {
    forms: [ANY_INTEGER, ANY_INTEGER],
    gives: ({ a, b }) => MARKER.after(factor.set(a), multiplier.set(b), term.set(0)),
  };
  const adding: Case = {
    forms: isProductFirst ? [PRODUCT, ANY_INTEGER] : [ANY_INTEGER, PRODUCT],
    gives: ({ a, b }) => MARKER.after(term.set(isProductFirst ? b : a)),
  };
  const reducing = unlessDeclined([PRODUCT, ANY_INTEGER], ({ b }) =>
    remainderOfPattern(sign, factor, multiplier, signOfTerm, term, b),
  );
  const cases: [Expression, Case][] = [
    [product, multiplying],
    [remainder, reducing],
  ];
  return sum ? [...cases, [sum, adding]] : cases;
}
