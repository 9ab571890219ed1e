import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the ports that the system hands out, any of which another program could be given before it is used. */
const PORTS = { from: 20_000, below: 32_768 };
const MAX_TRIES = 20;

const anyPort = (): number => randomInt(PORTS.from, PORTS.below);

/** A loopback port that nothing listens on: the preferred one if possible. */
export async function freePort(preferred = 0): Promise<number> {
  let port = preferred || anyPort();
  for (let tries = 1; ; tries += 1) {
    const probe = createServer().listen(port, '127.0.0.1');
    try {
      await once(probe, 'listening');
      await once(probe.close(), 'close');
      return port;
    } catch (error) {
      if (tries === MAX_TRIES) throw error;
      port = anyPort();
    }
  }
}
