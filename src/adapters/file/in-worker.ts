import type { Adapter } from '../adapter.js';
import { problemError } from '../problem.js';
import { adapterOverWire } from '../wire-adapter.js';
import type { FileParcel } from './open-file.js';
import type { Answer, Question } from './worker.js';
import workerUrl from './worker.ts?worker&url';

/** A worker's script must be of the page's origin, so one from elsewhere is imported by a one-line script that is. */
function startWorker(): Worker {
  const url = new URL(workerUrl, document.baseURI);
  const own = url.origin === location.origin;
  const shim = (): string =>
    URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)}`], { type: 'text/javascript' }));
  return new Worker(own ? url : shim(), { type: 'module' });
}

/** Opens the file off the main thread. Gives `undefined` where the page's policy allows no worker. */
export async function openInWorker(parcel: FileParcel): Promise<Adapter | undefined> {
  let worker: Worker;
  try {
    worker = startWorker();
  } catch {
    return undefined;
  }
  const waiting = new Map<number, (answer: Answer) => void>();
  let asked = 0;
  worker.onmessage = ({ data }: MessageEvent<Answer>) => {
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  };
  const ask = (method: Question['method'], request: unknown, signal?: AbortSignal): Promise<unknown> =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => reject(signal.reason));
      waiting.set(++asked, ({ result, problem }) =>
        problem ? reject(problemError(problem)) : resolve(result),
      );
      worker.postMessage({ id: asked, method, request } satisfies Question);
    });

  let opened: unknown;
  try {
    opened = await Promise.race([
      ask('open', parcel),
      new Promise((resolve) => (worker.onerror = () => resolve(false))),
    ]);
  } finally {
    if (!opened) worker.terminate();
  }
  return opened ? adapterOverWire(ask) : undefined;
}
