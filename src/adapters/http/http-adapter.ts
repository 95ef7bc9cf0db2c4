import type { Adapter } from '../adapter.js';
import { adapterOverWire } from '../wire-adapter.js';
import { httpWire } from './http-wire.js';

/** Reads from a server that runs `mbb serve`. */
export const httpAdapter = (root: string): Adapter => adapterOverWire(httpWire(root));
