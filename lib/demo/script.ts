import {
  changeTo,
  invoiceWorkshops,
  leave,
  payByTransfer,
  refund,
  reportUse,
  saveCard,
  signUp,
} from './actions';
import { CAST_LIST } from './cast';
import { foundCompany } from './company';
import { DAYS_IN_DEMO, type Step } from './step';

const STORY: [day: number, play: Step['play']][] = [
  [70, changeTo('atlantis', { quantities: { seats: 9 } })],
  [105, changeTo('moonbase', { plan: 'team', quantities: { seats: 5 } })],
  [125, leave('dodo', 'The project never took off')],
  [135, invoiceWorkshops('sphinx', 2, 'open')],
  [150, payByTransfer('sphinx')],
  [175, saveCard('kraken', 'declines')],
  [187, saveCard('kraken', 'succeeds')],
  [200, changeTo('atlantis', { plan: 'business', quantities: { seats: 16 } })],
  [215, changeTo('sphinx', { addons: [{ plan: 'priority_support' }] })],
  [225, refund('kraken', 'An apology for an outage', 5000)],
  [245, changeTo('kraken', { quantities: { seats: 6 } })],
  [250, payByTransfer('gnome')],
  [270, leave('unicorn', 'Too expensive')],
  [280, payByTransfer('gnome')],
  [282, refund('phoenix', 'They had meant to cancel')],
  [283, leave('phoenix', 'No longer needed')],
  [300, changeTo('lorelei', { quantities: { seats: 10 } })],
  [310, payByTransfer('gnome')],
  [320, invoiceWorkshops('minotaur', 1, 'open')],
  [325, changeTo('pegasus', { quantities: { seats: 12 } })],
  [340, payByTransfer('gnome')],
  [350, saveCard('mermaid', 'declines')],
  [358, invoiceWorkshops('atlantis', 3, 'open')],
  [362, leave('dragon', 'Closed for the winter')],
  [364, invoiceWorkshops('pegasus', 1, 'draft')],
];

function usageSteps(from: number, to: number, every: number): Step[] {
  return Array.from({ length: (to - from) / every }, (_, index) => {
    const day = from + (index + 1) * every;
    return { day, play: reportUse(day, every) };
  });
}

// Usage is reported more often in the last month, which is what the charts open on.
const LAST_MONTH = DAYS_IN_DEMO - 30;

/** The whole year in order. A demo remembers its place in this list. */
export const SCRIPT: Step[] = [
  { day: 0, play: foundCompany },
  ...CAST_LIST.map(([id, customer]) => ({ day: customer.joins, play: signUp(id, customer) })),
  ...STORY.map(([day, play]) => ({ day, play })),
  ...usageSteps(5, LAST_MONTH, 10),
  ...usageSteps(LAST_MONTH, DAYS_IN_DEMO, 1),
].sort((first, second) => first.day - second.day);
