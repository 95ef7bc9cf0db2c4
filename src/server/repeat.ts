import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyBaseLogger } from 'fastify';

const IDLE_MS = 200;
const AFTER_FAILURE_MS = 2000;

export const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => {});

/**
 * Does a background job until the server stops. A failure, such as a database that is restarting, only delays it.
 * @param step resolves to whether there may be more to do at once
 */
export async function repeat(
  job: string,
  step: () => Promise<unknown>,
  signal: AbortSignal,
  log: FastifyBaseLogger,
): Promise<void> {
  while (!signal.aborted) {
    try {
      await pause((await step()) ? 0 : IDLE_MS, signal);
    } catch (error) {
      log.warn({ job, err: error }, 'a background job failed, and will be tried again');
      await pause(AFTER_FAILURE_MS, signal);
    }
  }
}

const MINUTE = 60;
const HOUR = 3600;
/** Seconds between tries: quick at first, and about three days in all. */
const RETRIES = [
  1,
  2,
  4,
  8,
  15,
  30,
  MINUTE,
  5 * MINUTE,
  15 * MINUTE,
  HOUR,
  3 * HOUR,
  6 * HOUR,
  12 * HOUR,
  24 * HOUR,
  24 * HOUR,
];

/** When to try again after so many failed attempts, or `null` to give up. */
export const retryAt = (attempts: number, now = Date.now()): number | null =>
  attempts > RETRIES.length ? null : now + RETRIES[attempts - 1]! * 1000;
