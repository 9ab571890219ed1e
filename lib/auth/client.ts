import ipaddr from 'ipaddr.js';
import { config } from '@/lib/core/config';

/** What a request tells of the browser that sent it. */
export interface Client {
  address: string | null;
  userAgent: string | null;
}

/**
 * Each proxy appends the address that it was called from, and our own listener is the last of them. What
 * stands left of the trusted entries is whatever the caller chose to send. The listener passes its entry as
 * `peer` for a request that it answers itself.
 */
export function clientAddress(headers: Headers, peer?: string): string | null {
  const hops = headers.get('x-forwarded-for')?.split(',') ?? [];
  if (peer) hops.push(peer);
  const hop = hops[Math.max(0, hops.length - 1 - config().TRUSTED_PROXIES)]?.trim() ?? '';
  // Some proxies add the port.
  const address = hop.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  return ipaddr.isValid(address) ? ipaddr.process(address).toString() : null;
}

/** One subscriber commonly holds a whole IPv6 /64, so limits count that as one address. */
export function networkOf(address: string | null): string {
  if (!address) return 'unknown';
  return address.includes(':') ? ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString() : address;
}

export function describeClient(headers: Headers): Client {
  return { address: clientAddress(headers), userAgent: headers.get('user-agent')?.slice(0, 300) ?? null };
}
