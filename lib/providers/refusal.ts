/** The provider understood a request and turned it down, so nothing happened there. */
export class ProviderRefusal extends Error {
  override readonly name = 'ProviderRefusal';

  constructor(
    /** `credentials` is the operator's to mend, and never counts against a customer. */
    readonly kind: 'credentials' | 'request',
    message: string,
  ) {
    super(message);
  }
}

export function isProviderRefusal(error: unknown): error is ProviderRefusal {
  return error instanceof Error && error.name === 'ProviderRefusal';
}
