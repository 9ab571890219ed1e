import { z } from 'zod';
import { path } from '../http';
import type { Provider } from '../types';
import { idSchema, openPolar, paymentProduct, toPrice } from './api';
import { createCheckout, getCheckout } from './checkout';
import { manifest } from './manifest';
import { charge, findCharge, listDisputes, listRefunds, orderSchema, refund, toPaymentState } from './orders';
import { nativeSubscriptions } from './subscriptions';
import { registerWebhook, verifyWebhook } from './webhooks';

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openPolar(connection);
    return {
      async checkCredentials() {
        await api.get('/v1/products/?limit=1', z.object({ items: z.array(idSchema) }));
      },
      registerWebhook: () => registerWebhook(api, connection.webhookUrl),
      verifyWebhook: async (body, headers, now) => verifyWebhook(connection, body, headers, now),
      async createCheckout(request) {
        const product = await paymentProduct(api, connection, request);
        return createCheckout(api, request, {
          products: [product],
          prices: { [product]: [toPrice(request)] },
        });
      },
      getCheckout: (reference) => getCheckout(api, reference),
      charge: (request) => charge(api, connection, request),
      findCharge: (request) => findCharge(api, request),
      getPayment: async (reference) =>
        toPaymentState(await api.get(path`/v1/orders/${reference}`, orderSchema)),
      refund: (request) => refund(api, request),
      listRefunds: (reference) => listRefunds(api, reference),
      listDisputes: (reference) => listDisputes(api, reference),
      ...nativeSubscriptions(api),
    };
  },
};

export default provider;
