import { afterAll, beforeAll } from 'vitest';
import { Harness } from '@/lib/providers/conformance/harness';
import { loadProvider } from '@/lib/providers/registry';
import { startPayPalFake } from './paypal';
import { startPaddleFake } from './paddle';
import { startPolarFake } from './polar';
import { startTapFake } from './tap';
import { startMoyasarFake } from './moyasar';
import { startBilliumFake } from './billium';
import { startVonFake } from './vonpay';
import { startStripeFake } from './stripe';

export const FAKES = {
  stripe: startStripeFake,
  paypal: startPayPalFake,
  paddle: startPaddleFake,
  polar: startPolarFake,
  tap: startTapFake,
  moyasar: startMoyasarFake,
  billium: startBilliumFake,
  vonpay: startVonFake,
};

/** Runs a provider's fake for one test file. `use` receives the adapter connected to it, and the fake. */
export function withFake(slug, use) {
  let fake;
  beforeAll(async () => {
    fake = await FAKES[slug]();
    use(new Harness(await loadProvider(slug), fake, 'env_test'), fake);
  });
  afterAll(() => fake.stop());
}

export function verify(client, { body, headers }, now = new Date()) {
  return client.verifyWebhook(Buffer.from(body), new Headers(headers), now);
}
