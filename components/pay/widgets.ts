// How each kind of embedded form is put on the page.
import { buttonClass } from '@/components/ui/button';
import type { CheckoutPresentation } from '@/lib/providers/types';

export type Widget = Omit<Extract<CheckoutPresentation, { style: 'embedded' }>, 'style'>;

interface Place {
  element: HTMLElement;
  /** Aborts when the form leaves the page. */
  signal: AbortSignal;
  locale: string;
  title: string;
  resultUrl: string;
}

type Mount = (options: Widget['options'], place: Place) => void | Promise<void>;

declare global {
  interface Window {
    Stripe(key?: string): {
      createEmbeddedCheckoutPage(options: {
        clientSecret?: string;
      }): Promise<{ mount(element: HTMLElement): void; destroy(): void }>;
    };
    Paddle: {
      Initialized?: boolean;
      Environment: { set(environment?: string): void };
      Initialize(options: { token?: string }): void;
      Checkout: { open(options: object): void; close(): void };
    };
    Moyasar: { init(options: object): void };
    /** Where the script of an operator's own provider puts its widget, by name. */
    billwrightWidgets?: Record<string, Mount>;
  }
}

const WIDGETS: Record<string, Mount> = {
  frame({ url }, { element, title }) {
    const frame = Object.assign(document.createElement('iframe'), {
      src: url,
      title,
      className: 'h-128 w-full',
    });
    element.replaceChildren(frame);
  },
  async stripe(options, { element, signal }) {
    const form = await window
      .Stripe(options.publishableKey)
      .createEmbeddedCheckoutPage({ clientSecret: options.clientSecret });
    if (signal.aborted) return form.destroy();
    signal.addEventListener('abort', () => form.destroy());
    form.mount(element);
  },
  paddle({ token, environment, transactionId, successUrl }, { element, signal, locale, title }) {
    const { Paddle } = window;
    if (!Paddle.Initialized) {
      Paddle.Environment.set(environment);
      Paddle.Initialize({ token });
    }
    // Only the overlay shows the tax that Paddle adds. The price and the buyer are ours, and cannot be changed in it.
    const settings = {
      displayMode: 'overlay',
      showAddDiscounts: false,
      allowLogout: false,
      successUrl,
      locale,
    };
    const onclick = (): void => Paddle.Checkout.open({ transactionId, settings });
    const className = buttonClass({ variant: 'primary', className: 'w-full' });
    element.replaceChildren(
      Object.assign(document.createElement('button'), { textContent: title, className, onclick }),
    );
    onclick();
    signal.addEventListener('abort', () => Paddle.Checkout.close());
  },
  moyasar({ form = '{}', styleUrl }, { element, locale }) {
    document.head.append(
      Object.assign(document.createElement('link'), { rel: 'stylesheet', href: styleUrl }),
    );
    window.Moyasar.init({
      ...(JSON.parse(form) as object),
      element,
      language: locale === 'ar' ? 'ar' : 'en',
    });
  },
};

function loadScript(src: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

export async function mountWidget({ widget, scriptUrl, options }: Widget, place: Place): Promise<void> {
  if (scriptUrl) await loadScript(scriptUrl);
  if (place.signal.aborted) return;
  const mount = WIDGETS[widget] ?? window.billwrightWidgets?.[widget];
  if (!mount) throw new Error(`There is no widget "${widget}".`);
  await mount(options, place);
}
