import type { Rules } from '../rules/with-rules.js';
import { BEHAVIOUR } from './behaviour.js';
import { type Checks, type CreateAdapter, finds } from './checks.js';
import { fixture } from './fixture.js';
import { PLACE_CHECKS } from './places.js';
import { RULE_CHECKS, RULES, SCOPE, SCOPE_CHECKS } from './rules.js';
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
 * @param options.rules also checks the whole Locations API, and the fixture's `rules`, which `create` must then apply
 */
export function conformanceSuite(create: CreateAdapter, { rules = false } = {}): Check[] {
  const group = (checks: Checks, given?: Rules): Check[] => {
    let adapter: ReturnType<CreateAdapter> | undefined;
    return Object.entries(checks).map(([name, check]) => ({
      name,
      run: async () => check(await (adapter ??= create({ ...fixture(), rules: given }))),
    }));
  };
  const searches: Checks = Object.fromEntries(
    Object.entries(SEARCHES).map(([filter, ids]) => [
      `finds "${filter}"`,
      (subject) => finds(subject, filter, ids),
    ]),
  );
  const basics = { ...searches, ...BEHAVIOUR };
  return rules
    ? [...group({ ...basics, ...PLACE_CHECKS }), ...group(RULE_CHECKS, RULES), ...group(SCOPE_CHECKS, SCOPE)]
    : group(basics);
}
