import pino, { type Logger } from 'pino';
import { config } from './config';
import { processSingleton } from './singleton';

/** The root cause only: a failed query's own message and fields repeat its parameters, which may be secret. */
function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { message: String(error) };
  if (error.cause instanceof Error) return describeError(error.cause);
  return { name: error.name, message: error.message, code: Reflect.get(error, 'code'), stack: error.stack };
}

export function logger(): Logger {
  return processSingleton('logger', () =>
    pino({
      level: config().LOG_LEVEL,
      serializers: { err: describeError },
      timestamp: pino.stdTimeFunctions.isoTime,
    }),
  );
}
