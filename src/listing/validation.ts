import * as v from 'valibot';
import { badParameter } from './request-error.js';

/** Names the key at fault but not its value, which may be a secret put in the wrong place. */
export function describeIssue(issue: v.BaseIssue<unknown>, top: string): [path: string, problem: string] {
  const problem =
    issue.expected === 'never'
      ? 'is not a known key'
      : issue.kind === 'schema'
        ? `must be ${issue.expected}`
        : issue.message.replace(/ but received .*/s, '');
  return [v.getDotPath(issue) ?? top, issue.received === 'undefined' ? 'is missing' : problem];
}

/** @throws {RequestError} naming the first key at fault. */
export function validated<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  name: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  return result.success ? result.output : badParameter(...describeIssue(result.issues[0], name));
}
