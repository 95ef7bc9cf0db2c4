import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Compares in constant time. Digests have one length, so that of the secret does not show either. */
export const isSecret = (given: unknown, secret: string | null | undefined): boolean =>
  typeof given === 'string' && !!secret && timingSafeEqual(digest(given), digest(secret));

/** An unguessable part of an address. */
export const newToken = (): string => randomBytes(24).toString('base64url');

export const fingerprint = (text: string): string => digest(text).toString('base64url');
