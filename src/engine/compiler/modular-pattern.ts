/**
 * `(a * b + c) % m` is the heart of hashes, random numbers and modular powers, and its product is often large
 * though the result is small. Where a product can only end up in a remainder, it need not be worked out.
 */
import type { Expression, ExpressionOf } from '../ir.js';
import type { Shortcut } from '../operation.js';
import { FLOAT, isWithin } from '../values/types.js';
import type { Inference } from './inference.js';
import type { Survey } from './survey.js';

type Application = ExpressionOf<'apply'>;

export interface ModularPattern {
  product: Application;
  /** The sum or difference that the product is a term of, if it is not itself the dividend. */
  sum: Application | undefined;
  isDifference: boolean;
  isProductFirst: boolean;
  remainder: Application;
}

function isApplied(expression: Expression | undefined, shortcut: Shortcut): expression is Application {
  return expression?.kind === 'apply' && expression.operation.shortcuts?.includes(shortcut) === true;
}

export function modularPatterns(survey: Survey, inference: Inference): ModularPattern[] {
  // A call in the middle of the pattern leaves the part before it in a temporary.
  const partAt = (expression: Expression | undefined): Expression | undefined => {
    const part = expression && survey.valuePassedBy(expression);
    return part && !isWithin(inference.of(part), FLOAT) ? part : undefined;
  };

  return survey.remainders.flatMap((remainder) => {
    const dividend = partAt(remainder.operands[0]);
    const isDifference = isApplied(dividend, 'subtractIntegers');
    const sum = isDifference || isApplied(dividend, 'addIntegers') ? dividend : undefined;
    const terms = sum ? sum.operands.map(partAt) : [dividend];
    const product = terms.find((term) => isApplied(term, 'multiplyIntegers'));
    return product ? [{ product, sum, isDifference, isProductFirst: product === terms[0], remainder }] : [];
  });
}
