const AREAS = [
  'catalog',
  'customers',
  'subscriptions',
  'usage',
  'invoices',
  'payments',
  'books',
  'developers',
  'settings',
  'team',
] as const;

type Area = (typeof AREAS)[number];

const AREA_PERMISSIONS = AREAS.flatMap((area) => [`${area}:read`, `${area}:write`] as const);

/** What members and secret keys can hold. */
export const OPERATOR_PERMISSIONS = [
  ...AREA_PERMISSIONS,
  'invoices:approve',
  'reports:read',
  'audit:read',
  'sandboxes:write',
  'organization:write',
  'environment:read',
  'account:write',
  'storefront:read',
  'storefront:write',
] as const;

export type OperatorPermission = (typeof OPERATOR_PERMISSIONS)[number];

/** Held only by someone who came through a link: a portal contact, a payer, or a shared link's visitor. */
type LinkPermission = 'portal:read' | 'portal:write' | 'pay:write' | 'shared:read' | 'shared:write';

export type Permission = OperatorPermission | LinkPermission;

export const ROLES = ['owner', 'admin', 'finance', 'support', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

const writing = (...areas: Area[]): OperatorPermission[] => areas.map((area) => `${area}:write` as const);

const VIEWER: OperatorPermission[] = [
  'environment:read',
  'account:write',
  'storefront:read',
  'catalog:read',
  'customers:read',
  'subscriptions:read',
  'usage:read',
  'invoices:read',
  'payments:read',
  'reports:read',
  'settings:read',
  'team:read',
];

export const ROLE_PERMISSIONS: Record<Role, readonly OperatorPermission[]> = {
  owner: OPERATOR_PERMISSIONS,
  admin: OPERATOR_PERMISSIONS.filter((permission) => permission !== 'organization:write'),
  finance: [
    ...VIEWER,
    ...writing('customers', 'subscriptions', 'invoices', 'payments', 'books'),
    'books:read',
    'invoices:approve',
    'audit:read',
  ],
  support: [...VIEWER, ...writing('customers', 'subscriptions', 'usage')],
  viewer: VIEWER,
};

/** A key is not a person, and a sandbox's key must not reach the team, which live shares. */
export function secretKeyPermissions(mode: 'live' | 'sandbox'): OperatorPermission[] {
  return ROLE_PERMISSIONS.admin.filter(
    (permission) => permission !== 'account:write' && (mode === 'live' || !permission.startsWith('team:')),
  );
}

export const PUBLISHABLE_KEY_PERMISSIONS: readonly Permission[] = ['storefront:read', 'storefront:write'];
