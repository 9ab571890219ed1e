import type { NextRequest } from 'next/server';
import { handlers } from '@/lib/auth/next-auth';
import { appUrl } from '@/lib/core/config';

/** Where the OpenID Connect issuer sends people back. Everything else about signing in is a server action. */
export function GET({ nextUrl, headers }: NextRequest): Promise<Response> {
  // The issuer compares the address exactly, and Next reports an inner one. A NextRequest would rewrite it.
  const publicRequest = new Request(appUrl(nextUrl.pathname + nextUrl.search), { headers });
  return handlers.GET(publicRequest as NextRequest);
}
