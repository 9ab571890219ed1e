process.env.NEXT_TELEMETRY_DISABLED = '1';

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
    'graphile-worker',
    'nodemailer',
    'pino',
    'postgres',
    'prom-client',
    'stripe',
    'undici',
  ],
  experimental: {
    agentUpgrade: false,
    mcpServer: false,
    // Room for the largest upload. Each operation holds its own, lower limit.
    serverActions: { bodySizeLimit: '32mb' },
  },
};

export default nextConfig;
