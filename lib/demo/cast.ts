// Paper Kite's customers, none of whom exists either.

export interface DemoCustomer {
  name: string;
  /** The day of the year on which they subscribe. */
  joins: number;
  plan: string;
  seats?: number;
  /** On an ordinary day. */
  dailyCalls: number;
  /** The day on which they stop using the product. */
  quiets?: number;
  country?: string;
  coupon?: string;
  paysByInvoice?: boolean;
}

export const CAST = {
  moonbase: { name: 'Moonbase Coffee', joins: 2, plan: 'starter', dailyCalls: 900, coupon: 'launch' },
  atlantis: {
    name: 'Atlantis Plumbing',
    joins: 9,
    plan: 'team',
    seats: 5,
    dailyCalls: 2100,
    coupon: 'launch',
  },
  dodo: { name: 'Dodo Airlines', joins: 24, plan: 'starter', dailyCalls: 300, quiets: 130 },
  yeti: {
    name: 'Yeti Sunglasses',
    joins: 47,
    plan: 'team_yearly',
    seats: 8,
    dailyCalls: 1200,
    country: 'CA',
  },
  kraken: { name: 'Kraken Swimming Lessons', joins: 76, plan: 'team', seats: 9, dailyCalls: 1500 },
  lorelei: {
    name: 'Lorelei Bootsverleih',
    joins: 101,
    plan: 'team_eur',
    seats: 6,
    dailyCalls: 1900,
    country: 'DE',
  },
  sphinx: { name: 'Sphinx Helpdesk', joins: 128, plan: 'business', seats: 14, dailyCalls: 7500 },
  phoenix: { name: 'Phoenix Fire Safety', joins: 153, plan: 'starter', dailyCalls: 500, quiets: 290 },
  unicorn: { name: 'Unicorn Hat Makers', joins: 181, plan: 'team', seats: 4, dailyCalls: 700, quiets: 280 },
  mermaid: { name: 'Mermaid Shoe Repair', joins: 207, plan: 'starter', dailyCalls: 620 },
  gnome: {
    name: 'Gnome Skyscrapers',
    joins: 232,
    plan: 'business',
    seats: 22,
    dailyCalls: 5200,
    paysByInvoice: true,
  },
  pegasus: { name: 'Pegasus Parcel Post', joins: 259, plan: 'team', seats: 7, dailyCalls: 2600 },
  dragon: { name: 'Dragon Ice Cream', joins: 286, plan: 'team', seats: 5, dailyCalls: 1100, country: 'CA' },
  minotaur: { name: 'Minotaur Maps', joins: 312, plan: 'business', seats: 12, dailyCalls: 6000 },
  goblin: { name: 'Goblin Etiquette School', joins: 334, plan: 'starter', dailyCalls: 400, coupon: 'launch' },
  cyclops: { name: 'Cyclops Binoculars', joins: 357, plan: 'team', seats: 4, dailyCalls: 800 },
} satisfies Record<string, DemoCustomer>;

/** Also the customer's external id. */
export type CastId = keyof typeof CAST;

export const CAST_LIST = Object.entries(CAST) as [CastId, DemoCustomer][];
