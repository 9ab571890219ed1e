export type { BackgroundOptions, Drop } from './background.js';
export {
  type Catalog,
  defineCatalog,
  type FeatureDefinition,
  type Features,
  type KeyOf,
  type PlanDefinition,
} from './catalog.js';
export { type CheckoutReturn, verifyCheckoutReturn } from './checkout-return.js';
export { type Billwright, type BillwrightOptions, createBillwright } from './client.js';
export { BillwrightError, type ErrorCode, isBillwrightError, isOutage, type RateLimit } from './errors.js';
export type * from './generated/objects.js';
export { API_VERSION } from './generated/routes.js';
export { type ExpressGuard, expressGuards } from './guards/express.js';
export type { GuardOptions, Guards } from './guards/guard.js';
export { type HonoContext, type HonoGuard, honoGuards } from './guards/hono.js';
export { type NextGuard, nextGuards } from './guards/next.js';
export type { EntityHandle, FeatureHandle, Handles, UsageHandle } from './handles.js';
export type { ListPromise, Page } from './list.js';
export type { RequestOptions } from './options.js';
export { readSnapshot, type Snapshot, type SnapshotData } from './snapshot.js';
export type { CheckParams, DecisionOn, TrackDecision, TrackParams, UsageEventParams } from './usage.js';
export { type EventType, verifyWebhook, type WebhookEvent } from './webhooks.js';
