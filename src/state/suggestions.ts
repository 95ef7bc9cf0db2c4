import type { Wire } from '../adapters/wire.js';
import type { Location } from '../listing/place.js';
import { fold } from '../listing/text.js';
import type { LocationsResult } from '../locations/request.js';
import { live } from './live.js';
import { sharedRequest } from './requests.js';
import { pageValue } from './settings.js';
import { pageSource } from './source.js';

export const DEBOUNCE_MS = 250;
const KEPT = 200;

const store = pageValue('suggestions', () => ({
  answers: new WeakMap<Wire, Map<string, Location[]>>(),
  /** Every place that has been suggested, so that a picked one has its name at once. */
  places: new Map<string, Location>(),
}));

export const suggestedPlaces = store.places;

const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  });

/**
 * Suggestions for every box on the page: at once if any box has had them, else after a pause in the typing.
 * A box aborts its own signal at each keystroke, so boxes share answers but never cancel each other.
 */
export async function suggest(text: string, signal: AbortSignal, wait = DEBOUNCE_MS): Promise<Location[]> {
  const source = pageSource();
  if (!source) return [];
  const answers = store.answers.get(source) ?? new Map<string, Location[]>();
  store.answers.set(source, answers);
  const search = fold(text).slice(0, 100);
  const key = `${live.epoch} ${search}`;
  if (!answers.has(key)) {
    await pause(wait, signal);
    const { locations } = (await sharedRequest(
      source,
      'autocomplete',
      { search },
      signal,
    )) as LocationsResult;
    answers.set(key, locations);
    if (answers.size > KEPT) answers.delete(answers.keys().next().value!);
    for (const location of locations) store.places.set(location.locationId, location);
  }
  signal.throwIfAborted();
  return answers.get(key)!;
}
