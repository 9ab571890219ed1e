/** Waits until React has taken over every control. A click or a keystroke that comes before then is lost. */
export async function whenHydrated(page) {
  await page.waitForFunction(() => {
    const controls = document.querySelectorAll('a, button, input:not([type=hidden]), select, textarea');
    // React marks each element that it handles events for.
    return [...controls].every((control) =>
      Object.keys(control).some((key) => key.startsWith('__reactProps$')),
    );
  });
}

/** Makes `goto` and `reload` wait for that too. */
export function hydrateOnLoad(page) {
  for (const method of ['goto', 'reload']) {
    const load = page[method].bind(page);
    page[method] = async (...parameters) => {
      const response = await load(...parameters);
      await whenHydrated(page);
      return response;
    };
  }
  return page;
}
