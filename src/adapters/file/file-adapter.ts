import { checkSize, ImportError, MB } from '../../import/source.js';
import type { Adapter } from '../adapter.js';
import { deferred } from '../forward.js';
import { openInWorker } from './in-worker.js';
import type { Download, FileOptions } from './open-file.js';

export type { FileOptions };

const MAX_BYTES = 50 * MB;
/** Roughly two thousand listings in their tightest form. Above it, reading the file would stall the page. */
const WORKER_BYTES = 150_000;

async function download(address: string): Promise<Download> {
  const url = new URL(address, globalThis.document?.baseURI).href;
  const response = await fetch(url).catch(() => {
    throw new ImportError(`${url} could not be fetched. A file on another site must be served with CORS.`);
  });
  if (!response.ok) throw new ImportError(`${url} answered ${response.status}.`);
  checkSize(Number(response.headers.get('content-length')), MAX_BYTES, url);
  const bytes = new Uint8Array(await response.arrayBuffer());
  checkSize(bytes.length, MAX_BYTES, url);
  const modified = new Date(response.headers.get('last-modified') ?? NaN).toJSON() ?? undefined;
  return { url, bytes, modified };
}

async function load(url: string, options: FileOptions): Promise<Adapter> {
  const [file, ...places] = await Promise.all([
    download(url),
    ...(options.places?.match(/\S+/g) ?? []).map(download),
  ]);
  const parcel = { file, places, options };
  const large = file.bytes.length > WORKER_BYTES && typeof Worker !== 'undefined';
  return (large && (await openInWorker(parcel))) || (await import('./open-file.js')).openFile(parcel);
}

/** Searches a listing file in the page, with no server. The file is fetched once; a failure is tried again. */
export function fileAdapter(url: string, options: FileOptions = {}): Adapter {
  let loading: Promise<Adapter> | undefined;
  return deferred(
    () =>
      (loading ??= load(url, options).catch((error: unknown) => {
        loading = undefined;
        throw error;
      })),
  );
}
