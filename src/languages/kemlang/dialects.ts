import { pythonFloatText } from '../../engine/values/float-text.js';

/** The places where KemLang's documentation and its Python package part ways. */
export interface Dialect {
  booleanText(value: boolean): string;
  floatText(value: number): string;
  hasHashComments: boolean;
  ordersStrings: boolean;
  allowsFloatModulo: boolean;
  /** A line may count as a number, and the end of input gives `none` instead of an error. */
  smartInput: boolean;
}

export const documented: Dialect = {
  booleanText: (value) => (value ? 'bhai chhe' : 'bhai nathi'),
  floatText: pythonFloatText,
  hasHashComments: true,
  ordersStrings: true,
  allowsFloatModulo: true,
  smartInput: true,
};

export const pythonPackage: Dialect = {
  booleanText: String,
  floatText: (value) => (Number.isInteger(value) ? BigInt(value).toString() : pythonFloatText(value)),
  hasHashComments: false,
  ordersStrings: false,
  allowsFloatModulo: false,
  smartInput: false,
};
