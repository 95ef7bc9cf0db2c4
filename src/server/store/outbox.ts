import { randomUUID } from 'node:crypto';
import { insertRows, type Sql } from './database.js';

const kinds = (things: string[], verbs: string[]): string[] =>
  things.flatMap((thing) => verbs.map((verb) => `${thing}.${verb}`));

/** Repliers' seventeen events, which are also ours. */
export const EVENTS = [
  ...kinds(['agent', 'client', 'search', 'message', 'listing'], ['created', 'updated', 'deleted']),
  ...kinds(['search.match'], ['created', 'updated']),
];

export interface Event {
  event: string;
  /** What it is about. A subscriber gets the events of one subject in order. */
  subject: string;
  data: unknown;
  previous?: unknown;
}

/** Queues events for their subscribers, in the transaction that causes them: both happen, or neither. */
export async function raise(tx: Sql, events: Event[]): Promise<void> {
  if (!events.length) return;
  const subscriptions = await tx.all<{ id: number; event: string }>('SELECT id, event FROM subscriptions');
  const now = Date.now();
  const rows = events.flatMap(({ event, subject, data, previous }) => {
    const wanting = subscriptions.filter((subscription) => subscription.event === event);
    const shared = wanting.length
      ? [subject, `evt_${randomUUID()}`, JSON.stringify({ data, previous }), now, now]
      : [];
    return wanting.map(({ id }) => [id, ...shared]);
  });
  await insertRows(
    tx,
    'INSERT INTO deliveries (subscription, subject, event_id, payload, created_at, due_at) VALUES ?',
    rows,
  );
}
