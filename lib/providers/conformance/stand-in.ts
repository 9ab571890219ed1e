import type { Checkout } from '../types';

/** The provider's side of the conformance suite: a fake of it, or a script that drives its test mode. */
export interface StandIn {
  /** What to connect with. */
  settings: Record<string, string>;
  /** Plays the buyer. */
  pay?(checkout: Checkout, outcome: 'succeed' | 'decline'): Promise<void>;
  /** For a provider whose checkout saves nothing: a token that `saveMethod` accepts. */
  methodToken?(): string;
  declineNextCharge?(): void;
  /** The next write must take effect, and then fail as if its answer had been lost. */
  loseNextReply?(): void;
  /** The webhooks that the provider has sent since the last call. */
  takeWebhooks?(): { body: string; headers: Record<string, string> }[];
  /** Opens a dispute over the whole payment. */
  dispute?(paymentReference: string): Promise<void>;
  stop?(): Promise<void>;
}

type Ability = Exclude<keyof StandIn, 'settings' | 'stop'>;

export class MissingAbility extends Error {}

/** A check that needs what the stand-in cannot do is reported as not run, never as passed. */
export function needing<Name extends Ability>(
  standIn: StandIn,
  ...names: Name[]
): Required<Pick<StandIn, Name>> {
  const missing = names.find((name) => !standIn[name]);
  if (missing) throw new MissingAbility(`The stand-in has no ${missing}().`);
  return standIn as StandIn & Required<Pick<StandIn, Name>>;
}
