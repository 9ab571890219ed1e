import { findOperation } from '@/lib/api/registry';
import { execute } from '@/lib/operation/execute';
import { findPass } from '@/lib/portal/visits';

export const tokenOf = (url) => url.split('/').at(-1);

/** Someone who followed a portal link: the customer, or a new contact in the given role. */
export async function portalCaller(box, { customer = 'acme', role } = {}) {
  const contact =
    role && (await box.post(`/customers/${customer}/contacts`, { email: `${role}@example.com`, role }));
  const { url } = await box.post(`/customers/${customer}/portal_links`, { contact: contact?.id });
  return (await findPass('link', tokenOf(url))).caller;
}

/** Runs the `portal.*` operations as that visitor. */
export async function enterPortal(box, options?) {
  const caller = await portalCaller(box, options);
  return (verb, input = {}) => execute(findOperation(`portal.${verb}`), caller, input);
}
