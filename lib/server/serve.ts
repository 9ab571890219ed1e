import { NO_BACKGROUND, startBackground } from './background';
import type { Lifetime } from './lifetime';
import { listen } from './listener';
import { openMigratedDatabase } from './open-database';
import { surviveRejections } from './survive-rejections';
import { NO_WEB, startWeb } from './web';

export interface Roles {
  worker: boolean;
  web: boolean;
}

// The operations are imported late in both, so that a bad setting or a busy port is reported without delay.

export async function serve(lifetime: Lifetime, { worker, web: servesPages }: Roles): Promise<void> {
  const listener = await listen();
  lifetime.onStop(listener.close);
  await openMigratedDatabase(lifetime);
  surviveRejections();

  const web = servesPages ? startWeb() : NO_WEB;
  lifetime.onStop(web.stop);
  const [{ routeRequests }, { announce }, { flushRequestLog }] = await Promise.all([
    import('./route-request'),
    import('./announce'),
    import('@/lib/api/request-log'),
  ]);
  lifetime.onStop(flushRequestLog);
  listener.serve(routeRequests(web.handle));
  const background = worker ? startBackground() : NO_BACKGROUND;
  lifetime.onStop(() => Promise.all([listener.close(), background.stop()]));

  await Promise.race([web.ready, web.ended]);
  await announce();
  await Promise.race([lifetime.stopRequested, web.ended, background.ended]);
}

export async function work(lifetime: Lifetime): Promise<void> {
  await openMigratedDatabase(lifetime);
  surviveRejections();
  const { startWorker } = await import('@/lib/worker/start');
  lifetime.onStop(startWorker());
  const { announceWorker } = await import('./announce');
  await announceWorker();
  await lifetime.stopRequested;
}
