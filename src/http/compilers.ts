import type { z } from 'zod';
import { LargeBody } from './plugins/bodies.js';
import { validate } from './problem.js';

interface CheckedPart {
  schema: z.ZodType;
  httpPart?: string;
}

function validatorOf({ schema, httpPart = 'body' }: CheckedPart): (input: unknown) => object {
  return (input) => (input instanceof LargeBody ? { value: input } : validate(schema, input, httpPart));
}

/** What Fastify makes of schemas. Without these it would load its own compilers, which takes long. */
export const COMPILERS = {
  // Fastify's types know only of validators that Ajv makes.
  buildValidator: (() => validatorOf) as never,
  // Response schemas give types and documentation. Checking every answer would cost more than most runs.
  buildSerializer: () => () => (body: unknown) => JSON.stringify(body),
};
