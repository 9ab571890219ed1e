import {
  ChartColumn,
  CodeXml,
  CreditCard,
  FileText,
  Gauge,
  House,
  Landmark,
  Layers,
  type LucideIcon,
  Repeat,
  Settings,
  Users,
} from 'lucide-react';
import type { Permission } from '@/lib/core/permissions';

export interface Destination {
  label: string;
  href: string;
  /** Hides it from roles that lack this. */
  permission?: Permission;
}

export interface SidebarEntry extends Destination {
  icon: LucideIcon;
  /** Related pages, shown by `SectionTabs`. The entry's own page comes first. */
  tabs?: Destination[];
}

/** Keep this short: a new page is a tab of one of these, or a page of the settings. */
export const SIDEBAR: SidebarEntry[][] = [
  [
    { label: 'Home', href: '/', icon: House },
    {
      label: 'Customers',
      href: '/customers',
      icon: Users,
      permission: 'customers:read',
      tabs: [
        { label: 'Customers', href: '/customers' },
        { label: 'Shared links', href: '/shared-links' },
      ],
    },
    { label: 'Subscriptions', href: '/subscriptions', icon: Repeat, permission: 'subscriptions:read' },
    {
      label: 'Invoices',
      href: '/invoices',
      icon: FileText,
      permission: 'invoices:read',
      tabs: [
        { label: 'Invoices', href: '/invoices' },
        { label: 'Recurring', href: '/recurring-invoices' },
        { label: 'Templates', href: '/invoice-templates' },
        { label: 'Credit notes', href: '/credit-notes' },
      ],
    },
    {
      label: 'Payments',
      href: '/payments',
      icon: CreditCard,
      permission: 'payments:read',
      tabs: [
        { label: 'Payments', href: '/payments' },
        { label: 'Pay links', href: '/payments/links' },
        { label: 'Refunds', href: '/payments/refunds' },
        { label: 'Disputes', href: '/payments/disputes' },
        { label: 'Reconciliation', href: '/reconciliation', permission: 'books:read' },
      ],
    },
    {
      label: 'Payouts',
      href: '/payouts',
      icon: Landmark,
      permission: 'payments:read',
      tabs: [
        { label: 'Recipients', href: '/payouts' },
        { label: 'Escrow', href: '/payouts/holds' },
        { label: 'Settlements', href: '/payouts/settlements' },
        { label: 'Batches', href: '/payouts/batches' },
      ],
    },
    {
      label: 'Plans',
      href: '/plans',
      icon: Layers,
      permission: 'catalog:read',
      tabs: [
        { label: 'Plans', href: '/plans' },
        { label: 'Features', href: '/features' },
        { label: 'Coupons', href: '/coupons' },
        { label: 'Credit packs', href: '/credit-packs' },
        { label: 'Products', href: '/products' },
      ],
    },
    {
      label: 'Usage',
      href: '/usage',
      icon: Gauge,
      permission: 'usage:read',
      tabs: [
        { label: 'Overview', href: '/usage' },
        { label: 'Events', href: '/usage/events' },
        { label: 'Rejected', href: '/usage/rejected' },
      ],
    },
    {
      label: 'Reports',
      href: '/reports',
      icon: ChartColumn,
      permission: 'reports:read',
      tabs: [
        { label: 'Reports', href: '/reports' },
        { label: 'Trial balance', href: '/ledger', permission: 'books:read' },
        { label: 'Journal', href: '/ledger/entries', permission: 'books:read' },
      ],
    },
  ],
  [
    {
      label: 'Developers',
      href: '/developers',
      icon: CodeXml,
      permission: 'developers:read',
      tabs: [
        { label: 'Overview', href: '/developers' },
        { label: 'Webhooks', href: '/developers/webhooks' },
        { label: 'Events', href: '/developers/events' },
        { label: 'Requests', href: '/developers/requests' },
      ],
    },
    { label: 'Settings', href: '/settings', icon: Settings },
  ],
];

/** A folded group is rarely needed, and stays closed until one of its pages is open. */
export const SETTINGS_GROUPS: { label: string; folded?: boolean; pages: Destination[] }[] = [
  {
    label: 'Business',
    pages: [
      { label: 'Company', href: '/settings/company', permission: 'settings:read' },
      { label: 'Brand', href: '/settings/brand', permission: 'settings:read' },
      { label: 'E-mail', href: '/settings/email', permission: 'settings:read' },
    ],
  },
  {
    label: 'Billing',
    pages: [
      { label: 'Providers', href: '/settings/providers', permission: 'payments:read' },
      { label: 'Invoices', href: '/settings/invoices', permission: 'settings:read' },
      { label: 'Subscriptions', href: '/settings/subscriptions', permission: 'settings:read' },
      { label: 'Usage', href: '/settings/usage', permission: 'settings:read' },
      { label: 'Tax', href: '/settings/tax', permission: 'settings:read' },
    ],
  },
  {
    label: 'Access',
    pages: [
      { label: 'Team', href: '/settings/team', permission: 'team:read' },
      { label: 'API keys', href: '/settings/keys', permission: 'developers:read' },
    ],
  },
  {
    label: 'You',
    pages: [
      { label: 'Account', href: '/settings/account' },
      { label: 'Notifications', href: '/settings/notifications' },
    ],
  },
  {
    label: 'Accounting',
    folded: true,
    pages: [
      { label: 'Sellers', href: '/settings/sellers', permission: 'settings:read' },
      { label: 'Exchange rates', href: '/settings/exchange-rates', permission: 'reports:read' },
      { label: 'Account codes', href: '/settings/account-codes', permission: 'books:read' },
      { label: 'Marketplace', href: '/settings/marketplace', permission: 'settings:read' },
    ],
  },
  {
    label: 'Data',
    folded: true,
    pages: [
      { label: 'Imports', href: '/settings/imports', permission: 'customers:write' },
      { label: 'Move from Stripe', href: '/settings/stripe', permission: 'settings:read' },
      { label: 'Retention', href: '/settings/retention', permission: 'settings:read' },
      { label: 'Bin', href: '/settings/bin', permission: 'customers:read' },
    ],
  },
  {
    label: 'System',
    folded: true,
    pages: [
      { label: 'Organisation', href: '/settings/organization' },
      { label: 'Sandboxes', href: '/settings/sandboxes' },
      { label: 'Audit log', href: '/settings/audit', permission: 'audit:read' },
      { label: 'System health', href: '/settings/health', permission: 'developers:read' },
    ],
  },
];

/** What the command palette offers besides every page above. */
export const COMMANDS: Destination[] = [
  { label: 'New customer', href: '/customers?new=1', permission: 'customers:write' },
  { label: 'New invoice', href: '/invoices/new', permission: 'invoices:write' },
  { label: 'New recurring invoice', href: '/recurring-invoices/new', permission: 'invoices:write' },
  { label: 'New subscription', href: '/subscriptions?new=1', permission: 'subscriptions:write' },
  { label: 'Fill a sandbox with demo data', href: '/demo', permission: 'sandboxes:write' },
  { label: 'New pay link', href: '/payments/links?new=1', permission: 'payments:write' },
  { label: 'Pricing page', href: '/payments/links', permission: 'payments:read' },
  { label: 'Import customers', href: '/settings/imports/new', permission: 'customers:write' },
  { label: 'Import a bank statement', href: '/reconciliation/import', permission: 'books:write' },
  { label: 'New plan', href: '/plans/new', permission: 'catalog:write' },
];
