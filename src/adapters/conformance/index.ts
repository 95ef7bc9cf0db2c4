import { BEHAVIOUR } from './behaviour.js';
import { type Checks, type CreateAdapter, finds } from './checks.js';
import { fixture } from './fixture.js';
import { SEARCHES } from './searches.js';

export { type Fixture, fixture } from './fixture.js';

export interface Check {
  name: string;
  /** Rejects, saying what differed, if the adapter fails. */
  run(): Promise<void>;
}

/**
 * What every adapter must do, for any test runner:
 * `for (const { name, run } of conformanceSuite(create)) test(name, run);`
 */
export function conformanceSuite(create: CreateAdapter): Check[] {
  let adapter: ReturnType<CreateAdapter> | undefined;
  const searches: Checks = Object.fromEntries(
    Object.entries(SEARCHES).map(([filter, ids]) => [
      `finds "${filter}"`,
      (subject) => finds(subject, filter, ids),
    ]),
  );
  return Object.entries({ ...searches, ...BEHAVIOUR }).map(([name, check]) => ({
    name,
    run: async () => check(await (adapter ??= create(fixture()))),
  }));
}
