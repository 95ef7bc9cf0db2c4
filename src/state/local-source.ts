import { fileAdapter } from '../adapters/file/file-adapter.js';
import { wireOverAdapter } from '../adapters/wire-adapter.js';
import type { Wire } from '../adapters/wire.js';
import type { Settings } from './settings.js';

/** A source that does its work in the page. Only such a page loads this, and with it the parser. */
export function localSource({
  adapter,
  source,
  places,
  columns,
  dateOrder,
  encoding,
  timezone,
  now,
}: Settings): Wire {
  return wireOverAdapter(
    adapter ?? fileAdapter(source!, { places, columns, dateOrder, encoding, timezone, now }),
  );
}
