const ONE_YEAR_SECONDS = 365 * 24 * 60 * 60;

export interface PageRequest {
  path: string;
  nonce: string;
  isHttps: boolean;
  isDevelopment: boolean;
}

function contentSecurityPolicy({ path, nonce, isDevelopment }: PageRequest): string {
  // A provider's embedded payment form brings its own frames, styles and requests.
  const providers = /^\/(pay|portal)(\/|$)/.test(path) ? ' https:' : '';
  // Only pages made for the operator's own site may be framed by another.
  const ancestors = path.startsWith('/embed/') ? '*' : "'self'";
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${isDevelopment ? " 'unsafe-eval'" : ''}`,
    // Charts and brand colours are set through style attributes, which cannot carry a nonce.
    `style-src 'self' 'unsafe-inline'${providers}`,
    "img-src 'self' data: blob: https:",
    `connect-src 'self'${providers}`,
    `frame-src 'self' blob:${providers}`,
    `frame-ancestors ${ancestors}`,
    "object-src 'none'",
    "base-uri 'none'",
  ].join('; ');
}

/** The security headers of every page. */
export function pageHeaders(request: PageRequest): Record<string, string> {
  return {
    'content-security-policy': contentSecurityPolicy(request),
    // Portal and payment addresses hold tokens, which other sites must not learn.
    'referrer-policy': 'strict-origin',
    'permissions-policy': 'camera=(), geolocation=(), microphone=()',
    ...(request.isHttps && { 'strict-transport-security': `max-age=${ONE_YEAR_SECONDS}` }),
  };
}
