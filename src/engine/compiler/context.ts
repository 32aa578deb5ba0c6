import type { Expression } from '../ir.js';
import type { Operation } from '../operation.js';
import type { Constants } from './constants.js';
import type { Margins } from './fuel.js';
import type { Inference } from './inference.js';
import type { Ration } from './large-code.js';
import type { Survey } from './survey.js';
import type { TailCalls } from './tail-calls.js';

/** What is known of the whole program while its code is written. */
export interface Context {
  survey: Survey;
  inference: Inference;
  tailCalls: TailCalls;
  /** What some applications call in place of their operation's `apply`. */
  definitions: Map<Expression, Operation['apply']>;
  constants: Constants;
  margins: Margins;
  ration: Ration;
}
