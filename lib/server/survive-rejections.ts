import { logger } from '@/lib/core/logger';

/** One forgotten promise is a fault to log, but no reason to drop all the work in flight. */
export function surviveRejections(): void {
  process.on('unhandledRejection', (err) =>
    logger().error({ err }, 'A promise failed with nobody waiting for it'),
  );
}
