import { findByResending } from '../resend';
import type { Provider } from '../types';
import { openPayPal } from './api';
import { createCheckout, getCheckout } from './checkout';
import { listDisputes } from './disputes';
import { manifest } from './manifest';
import { cancelPayment, capture, charge, getPayment } from './orders';
import { listRefunds, refund } from './refunds';
import { registerWebhook, verifyWebhook, webhookListSchema } from './webhooks';

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openPayPal(connection);
    return {
      async checkCredentials() {
        await api.get('/v1/notifications/webhooks', webhookListSchema);
      },
      registerWebhook: () => registerWebhook(api, connection.webhookUrl),
      verifyWebhook: (body, headers) => verifyWebhook(api, connection, body, headers),
      createCheckout: (request) => createCheckout(api, request),
      getCheckout: (reference) => getCheckout(api, reference),
      charge: (request) => charge(api, request),
      findCharge: (request) => findByResending(manifest, request, (again) => charge(api, again)),
      getPayment: (reference) => getPayment(api, reference),
      capture: (reference, money) => capture(api, reference, money),
      cancelPayment: (reference) => cancelPayment(api, reference),
      refund: (request) => refund(api, request),
      listRefunds: (reference) => listRefunds(api, reference),
      listDisputes: (reference) => listDisputes(api, reference),
    };
  },
};

export default provider;
