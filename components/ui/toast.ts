/** Loaded on first use, to keep it off the portal's first page. Needs a `<Toaster />` on the surface. */
export function notify(message: string, kind: 'success' | 'error' = 'success'): void {
  void import('sonner').then(({ toast }) => toast[kind](message));
}
