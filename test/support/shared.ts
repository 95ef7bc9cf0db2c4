import { existsSync, readFileSync } from 'node:fs';

/** Real exports and vendors' specifications, in a folder beside the checkout. They are other people's, and optional. */
export const DATA = '../shared/data/';
export const hasShared = existsSync(DATA);
export const sharedJson = (path) => JSON.parse(readFileSync(DATA + path, 'utf8'));
export const CASES = hasShared ? sharedJson('../cases/search.json') : [];

export const flagsOf = ({ places, now, timezone }) => [
  ...(places ? ['--places', DATA + places] : []),
  ...(now ? ['--now', now, '--timezone', timezone] : []),
];
