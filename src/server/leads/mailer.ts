import type { FastifyBaseLogger } from 'fastify';
import { createTransport } from 'nodemailer';
import { repeat, retryAt } from '../repeat.js';
import { type Database, type Sql, write } from '../store/database.js';

/** Always plain text, so that nothing a visitor or a listing says can become markup. */
export interface Mail {
  to: string;
  replyTo?: string;
  subject: string;
  text: string;
  unsubscribe?: string;
}

const TIMEOUT_MS = 15_000;
const LEASE_MS = 4 * TIMEOUT_MS;

/** Queues a mail in the transaction that causes it. */
export async function queueMail(tx: Sql, mail: Mail): Promise<void> {
  await tx.all('INSERT INTO mails (message, due_at) VALUES (?, ?)', [JSON.stringify(mail), Date.now()]);
}

async function claim(db: Database): Promise<{ id: number; message: string; attempts: number } | undefined> {
  const [due] = await db.all<{ id: number }>('SELECT id FROM mails WHERE due_at <= ? ORDER BY id LIMIT 1', [
    Date.now(),
  ]);
  const statement =
    'UPDATE mails SET due_at = ? WHERE id = ? AND due_at <= ? RETURNING id, message, attempts';
  return due && (await write<never>(db, statement, [Date.now() + LEASE_MS, due.id, Date.now()]))[0];
}

/** Sends queued mail until the server stops, trying again as webhooks are. */
export function sendMail(
  db: Database,
  smtpUrl: string,
  from: string,
  signal: AbortSignal,
  log: FastifyBaseLogger,
): Promise<void> {
  const transport = createTransport({
    url: smtpUrl,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  } as never);
  const sendOne = async (): Promise<boolean> => {
    const mail = await claim(db);
    if (!mail) return false;
    const { unsubscribe, ...message } = JSON.parse(mail.message) as Mail;
    const headers = unsubscribe
      ? { 'List-Unsubscribe': `<${unsubscribe}>`, 'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click' }
      : undefined;
    try {
      await transport.sendMail({
        ...message,
        from,
        headers,
        disableFileAccess: true,
        disableUrlAccess: true,
      });
    } catch (error) {
      // The codes only: a server's answer quotes the recipient.
      const { code, responseCode } = error as { code?: string; responseCode?: number };
      log.warn({ mail: mail.id, code, responseCode }, 'a mail could not be sent');
      await write(db, 'UPDATE mails SET attempts = ?, due_at = ?, error = ? WHERE id = ?', [
        mail.attempts + 1,
        retryAt(mail.attempts + 1),
        `${code} ${responseCode ?? ''}`,
        mail.id,
      ]);
      return false;
    }
    await write(db, 'DELETE FROM mails WHERE id = ?', [mail.id]);
    return true;
  };
  return repeat('mail', sendOne, signal, log);
}
