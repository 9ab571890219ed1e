import { z } from 'zod';
import { path } from '../http';
import { findByResending } from '../resend';
import type { Provider } from '../types';
import { listPage, openTap } from './api';
import { chargeSchema, chargesOf, getCharge, getCheckout, toPaymentState } from './charges';
import { manifest } from './manifest';
import { listRefunds, refund } from './refunds';
import { capture, charge, createCheckout } from './requests';
import { verifyWebhook } from './webhooks';

const provider: Provider = {
  manifest,
  connect(connection) {
    const api = openTap(connection);
    return {
      async checkCredentials() {
        await listPage(api, 'charges', { limit: 1 }, z.unknown());
      },
      verifyWebhook: (body, headers) => verifyWebhook(api, connection, body, headers),
      createCheckout: (request) => createCheckout(api, connection, request),
      getCheckout: (reference) => getCheckout(api, reference),
      charge: (request) => charge(api, connection, request),
      async findCharge(request) {
        const charges = await chargesOf(api, request.method.customerReference);
        const made = charges.find(({ reference }) => reference?.transaction === request.paymentId);
        // Tap does not promise that its list is up to date, so missing from it is not yet absent.
        return made
          ? toPaymentState(made)
          : findByResending(manifest, request, (again) => charge(api, connection, again));
      },
      getPayment: async (reference) => toPaymentState(await getCharge(api, reference)),
      capture: (reference, money) => capture(api, connection, reference, money),
      async cancelPayment(reference) {
        const current = await getCharge(api, reference);
        // A charge that waits for its buyer cannot be withdrawn. Tap abandons it within the hour.
        if (current.status !== 'AUTHORIZED') return toPaymentState(current);
        return toPaymentState(await api.post(path`/authorize/${reference}/void`, chargeSchema));
      },
      refund: (request) => refund(api, connection, request),
      listRefunds: (reference) => listRefunds(api, reference),
    };
  },
};

export default provider;
