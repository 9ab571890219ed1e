import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

/** Only plain unicast counts. Tunnels and translations, which can wrap a private address, do not. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed.range() !== 'unicast') return false;
  return parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6);
}

/** Why nothing may be sent to this address, as far as its text shows. Names are judged when they resolve. */
export function refuseUrl(text: string, allowPrivate: boolean): string | null {
  const url = new URL(text);
  if (url.username || url.password) return 'must not hold a user name or password';
  if (allowPrivate) return null;
  if (url.protocol !== 'https:') return 'must use https';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(host) && !isPublicAddress(host) ? 'must be a public address' : null;
}

/** The socket connects to what this returns, so a name cannot change its answer between check and use. */
export const publicLookup: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, addresses) => {
    if (error) return callback(error, []);
    const [first] = addresses;
    if (!first || !addresses.every(({ address }) => isPublicAddress(address))) {
      return callback(new Error(`${hostname} does not resolve to a public address.`), []);
    }
    return options.all ? callback(null, addresses) : callback(null, first.address, first.family);
  });
};
