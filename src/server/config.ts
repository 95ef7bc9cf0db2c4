import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import * as v from 'valibot';

/** A mistake in how the program was called or configured. */
export class UsageError extends Error {
  override name = 'UsageError';
}

const text = v.optional(v.string());

const CONFIG = v.strictObject({
  $schema: text,
  timezone: text,
  places: v.optional(v.array(v.string()), []),
  map: v.optional(v.record(v.string(), v.string()), {}),
  page: v.optional(
    v.strictObject({
      title: text,
      locale: text,
      currency: text,
      areaUnit: v.optional(v.picklist(['sqft', 'sqm'])),
      mapStyle: text,
      disclaimer: text,
    }),
    {},
  ),
});

export type Config = v.InferOutput<typeof CONFIG>;

/** Names the key at fault but not its value, which may be a secret put in the wrong place. */
export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const problem =
    issue.expected === 'never'
      ? 'is not a known key'
      : issue.kind === 'schema'
        ? `must be ${issue.expected}`
        : issue.message;
  return `${v.getDotPath(issue) ?? 'the top level'} ${issue.received === 'undefined' ? 'is missing' : problem}`;
}

export function parseConfig(json: unknown, name = 'The configuration'): Config {
  const result = v.safeParse(CONFIG, json);
  if (!result.success) throw new UsageError(`${name}: ${result.issues.map(describeIssue).join('; ')}.`);
  return result.output;
}

/** Reads the configuration file. Paths in it are relative to it. */
export async function readConfig(path: string | undefined): Promise<Config> {
  if (!path) return parseConfig({});
  let json: unknown;
  try {
    json = JSON.parse((await readFile(path, 'utf8')).replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UsageError(
      `${path} ${error instanceof SyntaxError ? 'is not valid JSON' : 'could not be read'}.`,
    );
  }
  const config = parseConfig(json, path);
  return { ...config, places: config.places.map((file) => resolve(dirname(path), file)) };
}
