import type { z } from 'zod';
import { clip } from '../run/source-text.js';

/** A refusal whose message is fit for the caller. */
export class Problem extends Error {
  constructor(
    readonly statusCode: number,
    detail: string,
  ) {
    super(detail);
  }
}

/** Jobe's clients read 401 as too many requests, and 403 as a wrong key. */
export const JOBE_STATUSES: Partial<Record<number, number>> = { 401: 403, 429: 401 };

const MAX_ISSUES = 5;
const MAX_NAME_UNITS = 40;

function fieldName(path: PropertyKey[]): string {
  const parts = path.map((key) =>
    typeof key === 'number' ? `[${key}]` : `.${clip(String(key), MAX_NAME_UNITS)}`,
  );
  return parts.join('').replace(/^\./, '');
}

function describeIssue(issue: z.core.$ZodIssue, part: string): string[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.slice(0, MAX_ISSUES).map((key) => `${fieldName([...issue.path, key])}: unknown field`);
  }
  return [`${fieldName(issue.path) || part}: ${issue.message}`];
}

function typeName(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'number') return String(value);
  return Array.isArray(value) ? 'an array' : withArticle(typeof value);
}

function withArticle(type: string): string {
  if (type === 'int') return 'a whole number';
  return `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}

const UNITS: Partial<Record<string, string>> = { array: ' items', string: ' characters' };

/** Words each rule so that it reads on from the field's name. */
const ruleWording: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? 'is required'
        : `must be ${withArticle(issue.expected)}, not ${typeName(issue.input)}`;
    case 'too_big':
      return `must ${issue.origin in UNITS ? 'have' : 'be'} at most ${issue.maximum}${UNITS[issue.origin] ?? ''}`;
    case 'too_small':
      return issue.origin in UNITS ? 'must not be empty' : `must be at least ${issue.minimum}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    default:
      return undefined;
  }
};

/** Marks a rule whose breach is a 413. */
export const TOO_LARGE = { isTooLarge: true };

/** `part` names the whole, for a rule that is about no one field. */
function validationProblem({ issues }: z.ZodError, part: string): Problem {
  const isTooLarge = issues.some((issue) => issue.code === 'custom' && issue.params === TOO_LARGE);
  const details = issues.slice(0, MAX_ISSUES).flatMap((issue) => describeIssue(issue, part));
  return new Problem(isTooLarge ? 413 : 400, details.slice(0, MAX_ISSUES).join('; '));
}

/** zod adds `async` to a copy of this, which is several times quicker if the field is there already. */
const PARSING = { error: ruleWording, async: false };

/** Checks a `part` of a request, such as its body. A null is taken for nothing. */
export function validate<Value>(
  schema: z.ZodType<Value>,
  input: unknown,
  part: string,
): { value: Value } | { error: Problem } {
  const result = schema.safeParse(input ?? undefined, PARSING);
  return result.success ? { value: result.data } : { error: validationProblem(result.error, part) };
}
