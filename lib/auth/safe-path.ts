const PLACEHOLDER_ORIGIN = 'http://here.invalid';

/** Where to go after signing in: the given address if it is a path on this site, and otherwise home. */
export function safePath(address: unknown): string {
  if (typeof address !== 'string' || !address.startsWith('/') || !URL.canParse(address, PLACEHOLDER_ORIGIN))
    return '/';
  // Parsed as a browser would, which reads backslashes as slashes and drops tabs and dot segments.
  const { origin, pathname, search } = new URL(address, PLACEHOLDER_ORIGIN);
  return origin === PLACEHOLDER_ORIGIN && !pathname.startsWith('//') ? pathname + search : '/';
}
