import { jobRunnerOptions } from '@/lib/worker/run-jobs';
import { postWebhook } from '../support/checkout';
import { runDueJobs } from '../support/worker';

const JOB = 'provider_events.process';

/** Stripe's fake, behind a network that loses, repeats, delays and reorders its webhooks. */
export class UnreliableStripe {
  #delayed = [];

  constructor(
    private world,
    public fake,
  ) {}

  /** Sends the webhooks that have gathered. If they are lost, the operator has to ask about `payment`. */
  async tellOf(payment) {
    const { world } = this;
    const { random } = world;
    const fate = random.pick(['delivered', 'repeated', 'lost', 'delayed']);
    const fresh = this.fake.takeWebhooks({ duplicate: fate === 'repeated' });
    const arriving = this.#delayed.splice(0);
    world.note(`${fresh.length} webhooks are ${fate}, and ${arriving.length} old ones arrive`);
    if (fate === 'delayed') this.#delayed = fresh;
    if (fate === 'delayed' || fate === 'lost')
      await world.send('POST', `/payments/${payment.id}/refresh`, {});
    else arriving.push(...fresh);

    while (arriving.length > 0) {
      const [{ body }] = arriving.splice(random.int(0, arriving.length - 1), 1);
      const { status } = await postWebhook(world.box, 'stripe', {
        body,
        headers: this.fake.signatureOf(body),
      });
      if (status !== 200) throw new Error(`A webhook was answered with ${status}.`);
    }
    // Only this job: e-mails and outgoing webhooks move no money, and would take most of the time.
    const options = jobRunnerOptions();
    await runDueJobs({ ...options, taskList: { [JOB]: options.taskList[JOB] }, concurrency: 1 });
  }
}
