/** The SQLSTATE or driver code of a failed query. Drizzle keeps the driver's error as the cause. */
export function databaseErrorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const code: unknown = Reflect.get(error, 'code');
  return error.name !== 'AppError' && typeof code === 'string' ? code : databaseErrorCode(error.cause);
}

export const isUniqueViolation = (error: unknown): boolean => databaseErrorCode(error) === '23505';

/** A deadlock or serialisation failure: running the transaction again is the cure. */
export const isConflict = (error: unknown): boolean => /^(40001|40P01)$/.test(databaseErrorCode(error) ?? '');

/** A value that Postgres cannot hold, such as a number out of range. */
export const isBadValue = (error: unknown): boolean => /^22\w{3}$/.test(databaseErrorCode(error) ?? '');

export const isConnectionLost = (error: unknown): boolean =>
  /^(08\w{3}|57P0[1-3]|53300|CONNECT\w+|ECONN\w+|EPIPE)$/.test(databaseErrorCode(error) ?? '');
