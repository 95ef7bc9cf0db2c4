import * as v from 'valibot';
import { RequestError } from '../../listing/request-error.js';
import { validated } from '../../listing/validation.js';
import { integer, readParameters } from '../parameters.js';
import { type Call, type Route, storeOf } from '../route.js';
import { isSecret } from '../secrets.js';
import type { Site } from '../site.js';
import { write } from '../store/database.js';
import { EVENTS } from '../store/outbox.js';
import { acceptHandshake, type InboundHook, inboundHook, receive } from '../webhooks/receive.js';
import { subscribe, subscriptions, unsubscribe } from '../webhooks/subscriptions.js';
import type { TargetOptions } from '../webhooks/target.js';

const SUBSCRIPTION = v.strictObject({
  target_url: v.pipe(
    v.string(),
    v.maxLength(2000),
    v.check((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be an http(s) URL'),
    v.transform((url) => new URL(url).href),
  ),
  event: v.picklist(EVENTS),
});
const FAILURES = {
  after: integer('Only deliveries with a higher id, for the next page.', 0, Number.MAX_SAFE_INTEGER),
};

const idOf = ({ request }: Call): number =>
  integer('', 1, Number.MAX_SAFE_INTEGER).read(request.params.id, 'id');

function found(was: unknown, what: string): void {
  if (!was) throw new RequestError(`There is no ${what} with that id.`, 404, 'id');
}

/** Our own subscribers. */
export const subscriptionRoutes = (site: Site, targets: TargetOptions): Route[] =>
  (
    [
      {
        methods: ['POST'],
        path: '/v1/webhooks',
        summary: 'Subscribe a URL to an event, after a handshake',
        body: 'Subscription',
        status: 201,
        handle({ request }) {
          const { target_url, event } = validated(SUBSCRIPTION, request.body, 'body');
          return subscribe(storeOf(site), target_url, event, targets);
        },
      },
      {
        methods: ['GET'],
        path: '/v1/webhooks',
        summary: 'List subscriptions, with how many deliveries wait for each',
        async handle() {
          const db = storeOf(site);
          const waiting = await db.all<{ subscription: number; count: number }>(
            'SELECT subscription, count(*) AS count FROM deliveries GROUP BY subscription',
          );
          const webhooks = (await subscriptions(db)).map(({ secret, ...rest }) => ({
            ...rest,
            waiting: waiting.find(({ subscription }) => subscription === rest.id)?.count ?? 0,
          }));
          return { webhooks };
        },
      },
      {
        methods: ['GET'],
        path: '/v1/webhooks/events',
        summary: 'The names of the events',
        handle: () => ({ events: EVENTS }),
      },
      {
        methods: ['DELETE'],
        path: '/v1/webhooks/{id}',
        summary: 'End a subscription, and drop what waits for it',
        status: 204,
        handle: async (call) => found(await unsubscribe(storeOf(site), idOf(call)), 'subscription'),
      },
      {
        methods: ['GET'],
        path: '/v1/webhooks/failures',
        summary: 'Deliveries that have failed at least once, 200 at a time',
        parameters: FAILURES,
        async handle({ request }) {
          const rows = await storeOf(site).all<{ due_at: number | null }>(
            'SELECT id, subscription, subject, event_id, attempts, error, due_at FROM deliveries WHERE attempts > 0 AND id > ? ORDER BY id LIMIT 200',
            [readParameters(request.query, FAILURES).after ?? 0],
          );
          return {
            failures: rows.map(({ due_at, ...rest }) => ({
              ...rest,
              next_attempt: due_at && new Date(due_at).toISOString(),
            })),
          };
        },
      },
      {
        methods: ['POST'],
        path: '/v1/webhooks/{id}/replay',
        summary: 'Send a subscription’s failed deliveries again, now',
        async handle(call) {
          const db = storeOf(site);
          found(
            (await subscriptions(db)).some(({ id }) => id === idOf(call)),
            'subscription',
          );
          const statement =
            'UPDATE deliveries SET due_at = ?, attempts = 0 WHERE subscription = ? AND attempts > 0 RETURNING id';
          return { replayed: (await write(db, statement, [Date.now(), idOf(call)])).length };
        },
      },
      {
        methods: ['DELETE'],
        path: '/v1/webhooks/failures/{id}',
        summary: 'Give up on one delivery, which lets the later events of its listing go',
        status: 204,
        handle: async (call) =>
          found(
            (await write(storeOf(site), 'DELETE FROM deliveries WHERE id = ? RETURNING id', [idOf(call)]))
              .length,
            'delivery',
          ),
      },
    ] satisfies Route[]
  ).map((route) => ({ ...route, access: 'admin' }));

/** Where Repliers delivers. */
export function inboundRoute(site: Site): Route {
  async function hookOf({ request }: Pick<Call, 'request'>): Promise<InboundHook> {
    const hook = site.db && (await inboundHook(site.db, request.params.token!));
    if (!hook) throw new RequestError('There is no such address.', 404);
    // Both are compared, whichever matches, so that the time taken says nothing.
    const known = [request.headers['x-hook-secret'], request.headers['x-api-key']].map((given) =>
      isSecret(given, hook.secret),
    );
    if (hook.secret !== null && !known.includes(true))
      throw new RequestError('The secret is missing or wrong.', 401);
    return hook;
  }
  return {
    methods: ['POST'],
    path: '/v1/hooks/repliers/{token}',
    summary: 'Take a handshake or a delivery from Repliers',
    access: 'hook',
    admit: hookOf,
    async handle(call) {
      const [hook, db] = [await hookOf(call), storeOf(site)];
      const { body, headers } = call.request;
      const empty = body === undefined || JSON.stringify(body) === '{}';
      const offered = headers['x-hook-secret'];
      if (
        empty &&
        typeof offered === 'string' &&
        offered &&
        (hook.secret === null || isSecret(offered, hook.secret))
      ) {
        if (hook.secret === null) await acceptHandshake(db, hook, offered);
        call.reply.header('X-Hook-Secret', offered);
      } else if (hook.secret === null) throw new RequestError('This subscription has had no handshake.', 401);
      else await receive(site, db, hook, body);
      return {};
    },
  };
}
