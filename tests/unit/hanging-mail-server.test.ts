import { expect, onTestFinished, test, vi } from 'vitest';
import { unlessServerHangs } from '@/lib/mail/hanging-server';

const failWith = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));

test('after a time-out, and only then, e-mails fail at once for ten seconds', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(-20_000);
  onTestFinished(() => clock.mockRestore());
  const send = vi.fn(async () => {});
  await expect(unlessServerHangs(failWith('EENVELOPE'))).rejects.toThrow('EENVELOPE');
  await expect(unlessServerHangs(failWith('ETIMEDOUT'))).rejects.toThrow('ETIMEDOUT');
  await expect(unlessServerHangs(send)).rejects.toThrow('ETIMEDOUT');
  expect(send).not.toHaveBeenCalled();

  clock.mockReturnValue(-10_000);
  await unlessServerHangs(send);
  expect(send).toHaveBeenCalledOnce();
});
