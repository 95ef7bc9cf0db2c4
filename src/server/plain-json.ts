import { badParameter } from '../listing/request-error.js';

const MAX_DEPTH = 32;

/** Refuses JSON that would break whatever later turns it into text: too deep, or with keys that shadow a conversion. */
export function checkPlainJson(value: unknown, depth = 0): void {
  if (!value || typeof value !== 'object') return;
  if (depth > MAX_DEPTH) badParameter('body', `is nested more than ${MAX_DEPTH} deep`);
  for (const key of ['toString', 'valueOf', 'toJSON'])
    if (Object.hasOwn(value, key)) badParameter(key, 'is not a known key');
  for (const inner of Object.values(value)) checkPlainJson(inner, depth + 1);
}
