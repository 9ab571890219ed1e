import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { apiUrl } from '@/lib/providers/api-url';
import { BUILT_IN } from '@/lib/providers/built-in';
import { capabilityTable } from '@/lib/providers/capability-table';
import { checkProviderModule } from '@/lib/providers/conformance/command';
import { settingsFromEnvironment } from '@/lib/providers/environment-settings';
import { listBrokenProviders, listManifests, loadProvider, requireManifest } from '@/lib/providers/registry';

const EXAMPLE = './examples/provider/provider.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function moduleWith(source) {
  const folder = mkdtempSync(path.join(tmpdir(), 'billwright-provider-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(path.join(folder, 'module.mjs'), source);
  return path.join(folder, 'module.mjs');
}

test('an unknown slug lists the known ones', async () => {
  await expect(loadProvider('constructor')).rejects.toMatchObject({
    code: 'invalid_request',
    fix: 'Use one of: stripe, paypal, paddle, polar, tap, moyasar, billium, vonpay, manual, sandbox.',
  });
});

test('modules that cannot be loaded say why, and stop no other', async () => {
  const broken = [
    './missing.js',
    moduleWith('throw new Error("Boom")'),
    moduleWith('export default { manifest: {} }'),
  ];
  vi.stubEnv('PROVIDER_MODULES', [...broken, EXAMPLE, EXAMPLE].join(', '));
  expect((await loadProvider('examplepay')).manifest.name).toBe('Examplepay');
  expect(await listManifests()).toHaveLength(11);
  expect((await listBrokenProviders()).map(({ reason }) => reason)).toEqual([
    expect.stringContaining('./missing.js was not found'),
    'Boom',
    expect.stringContaining('default.manifest.slug'),
    'The slug "examplepay" is taken.',
  ]);
});

test('an adapter is loaded only when it is used, and its failure leaves the others working', async () => {
  const load = vi.spyOn(BUILT_IN.tap, 'load').mockRejectedValue(new Error('Boom'));
  // Another value makes the registry read its sources again.
  vi.stubEnv('PROVIDER_MODULES', ',');
  expect((await requireManifest('tap')).name).toBe('Tap Payments');
  expect(load).not.toHaveBeenCalled();
  await expect(loadProvider('tap')).rejects.toMatchObject({ code: 'provider_unavailable' });
  expect((await loadProvider('paypal')).manifest.slug).toBe('paypal');
});

test('variables apply to their own mode, once the required ones are all there', async () => {
  const manifest = await requireManifest('paypal');
  vi.stubEnv('PROVIDER_PAYPAL_LIVE_CLIENT_ID', 'id');
  expect(settingsFromEnvironment(manifest, 'live')).toBeNull();
  vi.stubEnv('PROVIDER_PAYPAL_LIVE_CLIENT_SECRET', 'secret');
  expect(settingsFromEnvironment(manifest, 'live')).toEqual({ client_id: 'id', client_secret: 'secret' });
  expect(settingsFromEnvironment(manifest, 'sandbox')).toBeNull();
});

test('while stand-ins are named, no other provider has an address', () => {
  vi.stubEnv('PROVIDER_API_URLS', 'tap=http://127.0.0.1:1');
  expect(apiUrl('tap', 'https://tap.example')).toBe('http://127.0.0.1:1');
  expect(() => apiUrl('stripe', 'https://stripe.example')).toThrow('no address for stripe');
});

test('the example passes the conformance suite', async () => {
  const log = vi.spyOn(console, 'log').mockReturnValue();
  await checkProviderModule(EXAMPLE, './examples/provider/stand-in.js');
  expect(log).toHaveBeenLastCalledWith('Examplepay passed 12 of 12 checks.');
});

test('checks that a stand-in cannot serve do not pass', async () => {
  const log = vi.spyOn(console, 'log').mockReturnValue();
  const full = JSON.stringify(path.resolve('examples/provider/stand-in.js'));
  const lacking = moduleWith(
    `import start from ${full}; export default async () => ({ ...(await start()), loseNextReply: undefined });`,
  );
  await expect(checkProviderModule(EXAMPLE, lacking)).rejects.toThrow('passed 11 of 12');
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/^not run +a refund whose answer was lost/));
});

test('docs/providers.md has the table that "billwright provider list" prints, and every setting', async () => {
  const docs = readFileSync('docs/providers.md', 'utf8');
  const manifests = await listManifests();
  expect(docs).toContain(capabilityTable(manifests));
  for (const { slug, settings } of manifests.filter((manifest) => manifest.settings.length > 0)) {
    const names = settings.map(({ key, required }) => (required ? `\`${key}\`` : `[\`${key}\`]`));
    expect(docs.replace(/ +/g, ' ')).toContain(`| \`${slug}\` | ${names.join(', ')} |`);
  }
});
