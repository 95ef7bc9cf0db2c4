import type { Method } from '../forward.js';
import { type Problem, problemOf } from '../problem.js';
import { wireOverAdapter } from '../wire-adapter.js';
import type { Wire } from '../wire.js';
import { type FileParcel, openFile } from './open-file.js';

export interface Question {
  id: number;
  method: Method | 'open';
  request: unknown;
}

export interface Answer {
  id: number;
  result?: unknown;
  problem?: Problem;
}

let file: Wire;

onmessage = async ({ data: { id, method, request } }: MessageEvent<Question>) => {
  try {
    if (method === 'open') file = wireOverAdapter(await openFile(request as FileParcel));
    postMessage({ id, result: method === 'open' || (await file(method, request)) } satisfies Answer);
  } catch (error) {
    postMessage({
      id,
      problem: problemOf(error) ?? { status: 500, detail: (error as Error).message },
    } satisfies Answer);
  }
};
