import { z } from 'zod';
import { path } from '../http';
import type { Provider } from '../types';
import { listDisputes, listRefunds, refund } from './adjustments';
import { dataOf, idSchema, openPaddle } from './api';
import { manifest } from './manifest';
import { nativeSubscriptions } from './subscriptions';
import { createTransaction, getCheckout, getTransaction, toItem, toPaymentState } from './transactions';
import { registerWebhook, verifyWebhook } from './webhooks';

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openPaddle(connection);
    return {
      async checkCredentials() {
        await api.get('/transactions?per_page=1', dataOf(z.array(idSchema)));
      },
      registerWebhook: () => registerWebhook(api, connection.webhookUrl),
      verifyWebhook: async (body, headers, now) => verifyWebhook(connection, body, headers, now),
      createCheckout(request) {
        const item = toItem(connection, { ...request, name: request.description });
        return createTransaction(api, connection, request, item);
      },
      getCheckout: (reference) => getCheckout(api, reference),
      async expireCheckout(reference) {
        await api.send('PATCH', path`/transactions/${reference}`, z.unknown(), {
          body: { status: 'canceled' },
        });
      },
      getPayment: async (reference) => toPaymentState(await getTransaction(api, reference)),
      refund: (request) => refund(api, request),
      listRefunds: (reference) => listRefunds(api, reference),
      listDisputes: (reference) => listDisputes(api, reference),
      ...nativeSubscriptions(api, connection),
    };
  },
};

export default provider;
