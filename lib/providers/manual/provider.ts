import type { Provider } from '../types';

/** Money that arrives and leaves outside. There is nobody to call: people record what happened. */
const manual: Provider = {
  manifest: {
    slug: 'manual',
    name: 'Manual',
    description: 'Money received outside Billwright: bank transfers, cheques and cash.',
    settings: [],
    currencies: null,
    minimum_amounts: {},
    idempotency_hours: null,
    capabilities: {
      checkout: [],
      saved_methods: false,
      save_only_checkout: false,
      off_session: false,
      capture: false,
      refunds: 'partial',
      disputes: false,
      native_subscriptions: false,
      merchant_of_record: false,
    },
  },
  connect: () => ({
    checkCredentials: async () => {},
    refund: async ({ amount, refundId }) => ({ status: 'succeeded', reference: null, amount, refundId }),
  }),
};

export default manual;
