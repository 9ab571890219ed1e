import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { hydrateOnLoad } from '../support/hydration';
import { createOperator } from '../support/operator';
import { disconnect } from '../support/postgres';

export { expect };

export const test = base.extend({
  /** Passed to `createOperator`: `test.use({ operatorOptions: { role: 'finance', now: '2025-01-31' } })`. */
  operatorOptions: [{}, { option: true }],

  page: ({ page }, provide) => provide(hydrateOnLoad(page)),

  /** Signs `page` in to the sandbox of a new organisation. */
  async operator({ context, baseURL, operatorOptions }, provide) {
    const operator = await createOperator({ ...operatorOptions, baseURL });
    await context.addCookies(operator.cookies);
    await provide(operator);
  },

  database: [
    async ({}, provide) => {
      await provide();
      await disconnect();
    },
    { scope: 'worker', auto: true },
  ],
});

/** What axe finds serious or critical. */
export async function seriousFindings(page) {
  // Colours are misjudged while something fades in.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every((animation) => animation.playState !== 'running' || animation.effect.getTiming().iterations > 1),
  );
  // Its newer mode opens a blank page for every check, to cover frames from other origins.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}

export async function expectAccessible(page) {
  expect(await seriousFindings(page)).toEqual([]);
}
