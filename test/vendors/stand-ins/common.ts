// Stand-ins for the vendors' servers. They evaluate wire requests by themselves, and import nothing from `src`.
import { startHttp } from '../../support/servers.js';

export const KEY = 'sample-secret-key-0123';
/** Put in every field that must never reach a page. */
export const PRIVATE = 'PRIVATE-SAMPLE';

export const dig = (record, path) => path.split('.').reduce((value, key) => value?.[key], record);

export function inRing([x, y], ring) {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [[xi, yi], [xj, yj]] = [ring[i], ring[j]];
    if (yi > y !== yj > y && x < ((xj - xi) * (y - yi)) / (yj - yi) + xi) inside = !inside;
  }
  return inside;
}

export function kmApart([x1, y1], [x2, y2]) {
  const [a, b, apart] = [y1, y2, x2 - x1].map((degrees) => (degrees * Math.PI) / 180);
  return (
    6371 * Math.acos(Math.min(1, Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(apart)))
  );
}

export const letters = (text) =>
  text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[^a-z\d ]/g, '');

export function refuse(status, body) {
  throw Object.assign(new Error('refused'), { status, body });
}

/** The fixture's hidden address, as a vendor would hold it. */
export const revealed = (listing) =>
  listing.address_withheld
    ? {
        ...listing,
        address: '41 Quail Ln',
        lat: 39.763,
        lng: -105.012,
        description: 'Quiet street. Find it at 41 Quail Ln today.',
      }
    : listing;

export function streetParts(address = '') {
  const [, number, direction, name, suffix, unit] =
    /^(\d+) (?:([NSEW]) )?(\w+) (\w+)(?: #(\w+))?$/.exec(address) ?? [];
  return { number, direction, name, suffix, unit };
}

/** Serves `answer(call)`, and records every call. `server.fault(call, response)` may answer in its place. */
export async function standIn(state, answer) {
  const server = Object.assign(state, { calls: [], fault: undefined });
  server.url = await startHttp(async (request, response) => {
    const { pathname: path, searchParams: query } = new URL(request.url, server.url);
    const isJson = /json/.test(request.headers['content-type']);
    const call = {
      method: request.method,
      url: request.url,
      path,
      query,
      headers: request.headers,
      body: isJson ? JSON.parse(request.body) : request.body,
    };
    server.calls.push(call);
    if (await server.fault?.(call, response)) return;
    let status = 200;
    let body;
    try {
      body = answer(call, server);
    } catch (error) {
      [status, body] = [error.status ?? 400, error.body ?? { message: error.stack }];
    }
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    response.writeHead(status, { 'content-type': isRaw ? 'application/octet-stream' : 'application/json' });
    response.end(isRaw ? body : JSON.stringify(body));
  });
  return server;
}
