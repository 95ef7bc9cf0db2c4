import { lookup } from 'node:dns/promises';
import { request as http } from 'node:http';
import { request as https } from 'node:https';
import { BlockList, isIP } from 'node:net';

export interface TargetOptions {
  allowPrivateTargets?: boolean;
  /** A name's addresses. */
  resolve?(hostname: string): Promise<string[]>;
  timeoutMs?: number;
}

export const TIMEOUT_MS = 10_000;

const NOT_PUBLIC = new BlockList();
for (const range of '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 224.0.0.0/3 ::/96 64:ff9b::/32 100::/64 2001::/32 2002::/16 fc00::/7 fe80::/9 ff00::/8'.split(
  ' ',
)) {
  const [network = '', prefix] = range.split('/');
  NOT_PUBLIC.addSubnet(network, Number(prefix), network.includes(':') ? 'ipv6' : 'ipv4');
}

const systemResolver = async (hostname: string): Promise<string[]> =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

/** The addresses to connect to. One private address among them refuses them all. */
export async function targetAddresses(
  url: URL,
  { allowPrivateTargets, resolve = systemResolver }: TargetOptions,
): Promise<string[]> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const addresses = isIP(host) ? [host] : await resolve(host).catch(() => []);
  if (!addresses.length) throw new Error('its host name does not resolve');
  if (
    !allowPrivateTargets &&
    addresses.some((address) => NOT_PUBLIC.check(address, isIP(address) === 6 ? 'ipv6' : 'ipv4'))
  ) {
    throw new Error('it is a private or loopback address, which needs webhooks.allowPrivateTargets');
  }
  return addresses;
}

/** Posts to a subscriber, at the very addresses that were checked. A redirect is an answer, and is not followed. */
export async function post(
  target: string,
  headers: Record<string, string>,
  body: string,
  options: TargetOptions,
): Promise<{ status: number; hookSecret: unknown }> {
  const url = new URL(target);
  const addresses = (await targetAddresses(url, options)).map((address) => ({
    address,
    family: isIP(address),
  }));
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http)(
      url,
      {
        method: 'POST',
        headers: { ...headers, 'content-length': Buffer.byteLength(body), 'user-agent': 'mbb-widgets' },
        signal: AbortSignal.timeout(options.timeoutMs ?? TIMEOUT_MS),
        agent: false,
        lookup: (_, { all }, found) =>
          all ? found(null, addresses) : found(null, addresses[0]!.address, addresses[0]!.family),
      },
      (response) => {
        resolve({ status: response.statusCode!, hookSecret: response.headers['x-hook-secret'] });
        response.destroy();
      },
    );
    // A code only: the message can quote the address, whose path may be a secret.
    request.on('error', (error: NodeJS.ErrnoException) =>
      reject(
        new Error(
          error.name === 'AbortError'
            ? 'it did not answer in time'
            : `it could not be reached (${error.code})`,
        ),
      ),
    );
    request.end(body);
  });
}
