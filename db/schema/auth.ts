import { boolean, index, integer, jsonb, pgTable, text, unique } from 'drizzle-orm/pg-core';
import type { Role } from '@/lib/core/permissions';
import { instant, metadata } from '../columns';
import { environments, organizations } from './environments';

/** A person. One account can belong to several organisations. */
export const users = pgTable('users', {
  id: text().primaryKey(),
  /** In lower case. */
  email: text().notNull().unique('users_email'),
  name: text().notNull(),
  /** Null for someone who has only used single sign-on. */
  passwordHash: text(),
  /** Encrypted. It counts only once `twoStepEnabledAt` is set. */
  totpSecret: text(),
  /** The newest 30-second step whose code was used, so that no code works twice. */
  totpLastStep: integer().notNull().default(0),
  twoStepEnabledAt: instant(),
  recoveryCodeHashes: jsonb().$type<string[]>().notNull().default([]),
  /** Where a new browser starts. */
  lastEnvironmentId: text().references(() => environments.id, { onDelete: 'set null' }),
  createdAt: instant().notNull(),
});

const userReference = () => text().references(() => users.id, { onDelete: 'cascade' });

const organizationColumns = () => ({
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  role: text().$type<Role>().notNull(),
  metadata: metadata(),
  createdAt: instant().notNull(),
});

export const memberships = pgTable(
  'memberships',
  { ...organizationColumns(), userId: userReference().notNull() },
  (table) => [unique('memberships_once').on(table.organizationId, table.userId), index().on(table.userId)],
);

/** Only those that are waiting: accepting or revoking one deletes it. */
export const invitations = pgTable(
  'invitations',
  {
    ...organizationColumns(),
    email: text().notNull(),
    tokenHash: text().notNull().unique('invitations_token_hash'),
    inviterId: text(),
    inviterName: text().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [unique('invitations_once').on(table.organizationId, table.email)],
);

/** A signed-in browser. Its cookie holds only this row's id, so deleting the row signs it out. */
export const signIns = pgTable(
  'sign_ins',
  {
    id: text().primaryKey(),
    userId: userReference().notNull(),
    method: text({ enum: ['password', 'oidc'] }).notNull(),
    /** The first step has passed, and the two-step code has not been given yet. */
    awaitsCode: boolean().notNull().default(false),
    address: text(),
    userAgent: text(),
    createdAt: instant().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.userId)],
);

export const oneTimeLinks = pgTable('one_time_links', {
  tokenHash: text().primaryKey(),
  purpose: text({ enum: ['setup', 'password_reset'] }).notNull(),
  userId: userReference(),
  expiresAt: instant().notNull(),
});

/** In the database, so that every process counts against the same limit. */
export const attemptCounts = pgTable('attempt_counts', {
  key: text().primaryKey(),
  count: integer().notNull(),
  expiresAt: instant().notNull(),
});

export type User = typeof users.$inferSelect;
export type Membership = typeof memberships.$inferSelect;
export type Invitation = typeof invitations.$inferSelect;
export type SignIn = typeof signIns.$inferSelect;
