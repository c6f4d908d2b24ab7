/** The stable codes of `PedlarError`. docs/errors.md explains each. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_MODULE'
  | 'INVALID_MODEL'
  | 'NOT_AUTHORIZED'
  | 'SOURCE_FAILED'
  | 'INVALID_EXPRESSION'
  | 'INVALID_PARAMETER'
  | 'INVALID_VALUE'
  | 'INVALID_STATE'
  | 'INVALID_VIEW'
  | 'UNKNOWN_MEMBER'
  | 'READ_ONLY'
  | 'BROKEN_RULES'
  | 'DUPLICATE_KEY'
  | 'KEY_CHANGED'
  | 'OUT_OF_KEYS'
  | 'NOT_FOUND'
  | 'BROKEN_REFERENCE'
  | 'SQL_ERROR'
  | 'TRANSACTION_ENDED'
  | 'STALLED'
  | 'CALLBACK_FAILED'
  | 'HOOK_FAILED'
  | 'BINDING_FAILED'
  | 'UPGRADE_REFUSED'
  | 'ENGINE_UNAVAILABLE'
  | 'STORAGE_UNAVAILABLE'
  | 'STORAGE_FAILED'
  | 'STORAGE_FULL'
  | 'STORAGE_DAMAGED'
  | 'STORAGE_GONE'
  | 'STORAGE_ERASED'
  | 'STORAGE_TOO_NEW'
  | 'DATABASE_TOO_LARGE'
  | 'RELOAD_REQUIRED'
  | 'INVALID_FILE'
  | 'WRONG_KEY'
  | 'ENCRYPTION_UNAVAILABLE'
  | 'OFFLINE'
  | 'SIGNED_OUT'
  | 'WRONG_USER'
  | 'CONFLICT'
  | 'DEPENDS_ON_REFUSED'
  | 'APP_OUTDATED'
  | 'SERVER_OUTDATED'
  | 'SERVER_UNAVAILABLE'
  | 'RATE_LIMITED'
  | 'TOO_LARGE'
  | 'DATABASE_IN_USE'
  | 'DEVICE_UNAVAILABLE'
  | 'CLOSED';

/** One thing wrong with a definition, and where it is. */
export interface Fault {
  /** A JSON path, such as `$.objects[0].members[2].type`. */
  readonly path: string;
  readonly message: string;
  /** For a broken rule. */
  readonly ruleName?: string;
}

/** Every error that Pedlar raises. Branch on `code`; `message` is for people and may change. */
export class PedlarError extends Error {
  override readonly name: string = 'PedlarError';
  readonly code: ErrorCode;
  /** With `INVALID_MODULE` and `BROKEN_RULES`: everything that is wrong, not only the first thing. */
  readonly faults: readonly Fault[];

  constructor(
    code: ErrorCode,
    message: string,
    options: { cause?: unknown; faults?: readonly Fault[] } = {},
  ) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.faults = options.faults ?? [];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

/** Passes a `PedlarError` through, and wraps anything else with what was being done. */
export function asPedlarError(error: unknown, code: ErrorCode, context: string): PedlarError {
  if (error instanceof PedlarError) return error;
  return new PedlarError(code, `${context}: ${messageOf(error)}`, { cause: error });
}

export function listFaults(faults: readonly Fault[]): string {
  return faults.map(({ path, message }) => `\n  ${path && `${path}: `}${message}`).join('');
}
