// Each action says when the rules allow it, then does the same to the product and to the model.

const LIVE = ['trialing', 'active', 'past_due', 'suspended', 'paused'];

export const statusIn =
  (...statuses) =>
  (account) =>
    statuses.includes(account.subscription && account.statusOf(account.subscription));

function drawChoice({ random, catalog }, current) {
  const plan = current && random.chance(40) ? current.plan : random.pick(catalog.plans);
  const addons = plan.months === 1 ? random.pick([0, 0, 1, 3]) : 0;
  const keepsLicences = current?.licences >= 2 && random.chance(50);
  return {
    plan,
    addon: catalog.addon,
    addons,
    licences: keepsLicences ? current.licences : random.int(2, 9),
  };
}

const toRequest = ({ plan, addon, addons, licences }) => ({
  plan: plan.key,
  quantities: { licences },
  addons: addons > 0 ? [{ plan: addon.key, quantity: addons }] : [],
});

const isSameChoice = (first, second) =>
  JSON.stringify(toRequest(first)) === JSON.stringify(toRequest(second));

const act = (world, { id }, verb, body, options?) =>
  world.send('POST', `/subscriptions/${id}/${verb}`, body, options);

export const subscriptionActions = [
  {
    name: 'subscribe',
    weight: 40,
    isAllowed: (account) => !statusIn(...LIVE)(account),
    async run(world, account) {
      const { random, catalog } = world;
      const choice = drawChoice(world, null);
      const coupon = random.chance(30) ? random.pick(catalog.coupons) : undefined;
      const collection = random.chance(15) ? 'invoice' : 'automatic';
      const { id } = await world.send('POST', '/subscriptions', {
        ...toRequest(choice),
        customer: account.id,
        coupon: coupon?.key,
        collection,
        allow_unpaid: true,
      });
      account.subscribe({ choice, coupon, collection });
      account.subscription.id = id;
    },
  },
  {
    name: 'change',
    weight: 14,
    isAllowed: statusIn('trialing', 'active', 'past_due'),
    async run(world, account) {
      const { subscription } = account;
      const choice = drawChoice(world, subscription.choice);
      // An upgrade applies now by default. When any other change does depends on settings, so it is always told.
      const timings = subscription.endsWithPeriod ? ['now'] : ['now', 'period_end'];
      const timing = world.random.pick(subscription.isUpgrade(choice) ? [undefined, ...timings] : timings);
      const mayBeDeclined = account.card === 'declines';
      await act(world, subscription, 'change', { ...toRequest(choice), timing }, { mayBeDeclined });

      if (isSameChoice(choice, subscription.choice)) subscription.scheduled = null;
      else if (timing === 'period_end') subscription.scheduled = choice;
      else subscription.changeNow(account.now, choice);
      return !mayBeDeclined && (subscription.choice === choice || subscription.scheduled === choice);
    },
  },
  {
    name: 'renew early',
    weight: 2,
    isAllowed: statusIn('active'),
    async run(world, { subscription, card, now }) {
      await act(world, subscription, 'renew', {}, { mayBeDeclined: card === 'declines' });
      subscription.renewEarly(now);
      return card !== 'declines';
    },
  },
  {
    name: 'change coupon',
    weight: 3,
    isAllowed: statusIn('trialing', 'active', 'past_due', 'paused'),
    async run(world, { subscription }) {
      const coupon = world.random.pick([null, ...world.catalog.coupons]);
      await world.send('PATCH', `/subscriptions/${subscription.id}`, { coupon: coupon?.key ?? null });
      subscription.setCoupon(coupon);
    },
  },
  {
    name: 'pause',
    weight: 3,
    isAllowed: statusIn('active'),
    async run(world, { subscription, now }) {
      const keepsAccess = world.random.chance(70);
      await act(world, subscription, 'pause', { keep_access: keepsAccess });
      Object.assign(subscription, { state: 'paused', pausedAt: now, keepsAccess });
    },
  },
  {
    name: 'resume',
    weight: 12,
    isAllowed: statusIn('paused'),
    async run(world, account) {
      const { subscription } = account;
      const extend = world.random.chance(50);
      await act(world, subscription, 'resume', { extend_period: extend });
      if (extend) subscription.extendPeriod(account.now);
      subscription.state = 'running';
      account.restartIfLapsed(subscription);
    },
  },
  {
    name: 'cancel',
    weight: 4,
    isAllowed: statusIn(...LIVE),
    async run(world, { subscription, now }) {
      const timing = world.random.pick(['now', 'period_end']);
      const prorate = timing === 'now' && world.random.chance(60);
      await act(world, subscription, 'cancel', { timing, prorate });
      if (timing === 'now' || subscription.period.end <= now) subscription.end(now, { isCredited: prorate });
      else Object.assign(subscription, { endsWithPeriod: true, scheduled: null });
    },
  },
  {
    name: 'reactivate',
    weight: 8,
    isAllowed: (account) => statusIn(...LIVE)(account) && account.subscription.endsWithPeriod,
    async run(world, { subscription }) {
      await act(world, subscription, 'reactivate', {});
      subscription.endsWithPeriod = false;
    },
  },
];
