// Safe in the browser.

export const SHARED_SECTIONS = ['plan', 'usage', 'seats', 'invoices', 'payments', 'statements'] as const;
export const SHARED_ACTIONS = ['paying', 'commenting', 'acknowledging', 'uploading'] as const;
export const RECIPIENT_KINDS = ['accountant', 'procurement', 'auditor', 'other'] as const;
export const UPLOAD_KINDS = ['purchase_order', 'tax_certificate', 'proof_of_payment', 'other'] as const;
export const UPLOAD_STATUSES = ['submitted', 'under_review', 'accepted', 'rejected'] as const;

export const MAX_UPLOAD_MEGABYTES = 50;
export const MAX_UPLOAD_BYTES = MAX_UPLOAD_MEGABYTES * 1024 * 1024;

export type SharedSection = (typeof SHARED_SECTIONS)[number];
export type SharedAction = (typeof SHARED_ACTIONS)[number];
export type SharedSwitch = SharedSection | SharedAction;
