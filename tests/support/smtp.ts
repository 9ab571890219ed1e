import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished, vi } from 'vitest';
import { freePort } from '@/lib/server/free-port';

/** A mail server on loopback, which is this process's `SMTP_URL` until the test ends. */
export async function startMailServer({ unknownRecipients = [] } = {}) {
  const received = [];
  // It is stopped and started again on the same port.
  const port = await freePort();
  let server;

  async function start() {
    server = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onRcptTo({ address }, _session, done) {
        done(
          unknownRecipients.includes(address)
            ? Object.assign(new Error('No such mailbox'), { responseCode: 550 })
            : undefined,
        );
      },
      async onData(stream, { envelope }, done) {
        received.push({
          ...(await simpleParser(stream)),
          recipients: envelope.rcptTo.map(({ address }) => address),
        });
        done();
      },
    });
    await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  }

  const stop = () => new Promise((resolve) => server.close(resolve));

  await start();
  vi.stubEnv('SMTP_URL', `smtp://127.0.0.1:${port}`);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await stop();
  });
  return { received, start, stop };
}
