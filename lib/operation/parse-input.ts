import type { z } from 'zod';
import { invalidRequest } from '@/lib/core/errors';

function describeBound(issue: z.core.$ZodRawIssue, bound: string): string {
  if (issue.origin === 'string') return `must have ${bound} characters`;
  if (issue.origin === 'array') return `must have ${bound} items`;
  return `must be ${bound}`;
}

/** Wording that completes a sentence starting with the field's name. */
function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'is required';
      if (issue.expected === 'int') return 'must be a whole number';
      return `must be ${/^[aeiou]/.test(issue.expected) ? 'an' : 'a'} ${issue.expected}`;
    case 'invalid_value':
      return `must be one of: ${issue.values.join(', ')}`;
    case 'too_small':
      if (issue.minimum === 1 && ['string', 'array'].includes(issue.origin)) return 'must not be empty';
      return describeBound(issue, `${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}`);
    case 'too_big':
      return describeBound(issue, `${issue.inclusive === false ? 'less than' : 'at most'} ${issue.maximum}`);
    case 'invalid_union':
      return 'has none of the accepted forms';
    case 'invalid_key':
      return 'is not a valid key';
    default:
      return undefined;
  }
}

/** Parses outside input, or throws an `invalid_request` that names the first field at fault. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;

  // Parsed again for the wording: passing options slows Zod down, and most input is valid.
  const { issues } = schema.safeParse(input, { error: describeIssue }).error ?? result.error;
  // A misspelt field also shows as a missing one; the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue?.code === 'unrecognized_keys') {
    const param = [...issue.path, issue.keys[0]?.slice(0, 100)].join('.');
    throw invalidRequest(param, `${param} is not a known field.`, 'Check its spelling, or leave it out.');
  }
  const param = issue?.path.join('.') || null;
  throw invalidRequest(param, `${param ?? 'The request'} ${issue?.message}.`);
}
