import { squish } from './squish.js';

/** Text as it is compared: without case, accents, repeated spaces or the shape of an apostrophe. */
export function fold(text: string): string {
  const plain = /[^ -_a-~]/.test(text)
    ? text
        .replace(/[‘’‛ʼʻ`´′]/g, "'")
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
    : text;
  return squish(plain.toLowerCase());
}

/** Folded words, without punctuation: `O'Fallon, MO` gives `ofallon` and `mo`. */
export const words = (text: string): string[] =>
  fold(text)
    .replace(/'/g, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Edits (a swap of neighbours is one) that turn `typed` into `word`, or into the best prefix of it. */
export function editDistance(typed: string, word: string, prefix = false): number {
  let before: number[] = [];
  let above = Array.from({ length: word.length + 1 }, (_, j) => j);
  for (let i = 1; i <= typed.length; i++) {
    const row = [i];
    for (let j = 1; j <= word.length; j++) {
      const swapped = i > 1 && j > 1 && typed[i - 1] === word[j - 2] && typed[i - 2] === word[j - 1];
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + (typed[i - 1] === word[j - 1] ? 0 : 1),
        swapped ? before[j - 2]! + 1 : Infinity,
      );
    }
    [before, above] = [above, row];
  }
  return prefix ? Math.min(...above) : above[word.length]!;
}

/** The candidate that was most likely meant, if one is near enough. */
export function closest(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > 60) return undefined;
  let best: string | undefined;
  let bound = Math.floor(typed.length / 3) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed, candidate);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** A 32-bit FNV-1a hash. Stored ids depend on it, so it must never change. */
export function hash(text: string, seed = 0x811c9dc5): number {
  for (let i = 0; i < text.length; i++) seed = Math.imul(seed ^ text.charCodeAt(i), 0x01000193);
  return seed >>> 0;
}

export const slug = (text: string): string => words(text).join('-');
