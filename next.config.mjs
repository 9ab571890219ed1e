import createNextIntlPlugin from 'next-intl/plugin';

process.env.NEXT_TELEMETRY_DISABLED = '1';

/** As for a JSON body in the API. Anyone can post to a page, and files have routes of their own. */
const MAX_BODY = '4mb';

/** @type {import('next').NextConfig} */
const nextConfig = {
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  allowedDevOrigins: ['127.0.0.1'],
  images: { unoptimized: true },
  // CI runs tsc, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Large, and loaded by the listener anyway.
  serverExternalPackages: [
    // These two need react-dom/server, which a bundled server component may not import.
    '@react-email/components',
    '@react-email/render',
    'graphile-worker',
    'nodemailer',
    'pino',
    'postgres',
    'prom-client',
    'stripe',
  ],
  headers: () => [{ source: '/:path*', headers: [{ key: 'x-content-type-options', value: 'nosniff' }] }],
  experimental: {
    agentUpgrade: false,
    mcpServer: false,
    serverActions: { bodySizeLimit: MAX_BODY },
    proxyClientMaxBodySize: MAX_BODY,
    // Each page loads when it is first asked for, which keeps a start quick and small.
    preloadEntriesOnStart: false,
    // A version is built once, and writing this cache adds a quarter to the wait.
    turbopackFileSystemCacheForBuild: false,
  },
};

export default createNextIntlPlugin()(nextConfig);
