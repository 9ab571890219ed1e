import { type NextRequest, NextResponse } from 'next/server';
import { pageHeaders } from '@/lib/api/page-headers';

/** Gives each page its security headers. Next finds the nonce for its own scripts in the request's policy. */
export function proxy(request: NextRequest): NextResponse {
  const nonce = btoa(crypto.randomUUID());
  const headers = pageHeaders({
    path: request.nextUrl.pathname,
    nonce,
    isHttps: process.env.APP_URL?.startsWith('https:') ?? false,
    isDevelopment: process.env.NODE_ENV === 'development',
  });

  const requestHeaders = new Headers(request.headers);
  requestHeaders.set('x-nonce', nonce);
  // So that signing in can return to the page that was asked for.
  requestHeaders.set('x-request-path', request.nextUrl.pathname + request.nextUrl.search);
  requestHeaders.set('content-security-policy', headers['content-security-policy'] ?? '');
  return NextResponse.next({ request: { headers: requestHeaders }, headers });
}

// Next cuts off a large body that passes through here, so uploads go round it.
export const config = { matcher: '/((?!api/|_next/|files/[^/]+/(?:imports|bank_statements)\\.).*)' };
