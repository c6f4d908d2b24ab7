import { asPedlarError, PedlarError } from '@pedlar/schema';

/** Takes each failure that no one else has taken to the app's handler and to the user, once. */
export class ErrorReporter {
  showToUser: ((error: PedlarError) => void) | undefined;
  private readonly reported = new WeakSet<object>();

  constructor(private readonly onError: ((error: PedlarError) => void) | undefined) {
    globalThis.addEventListener?.('unhandledrejection', this.onRejection);
  }

  readonly report = (cause: unknown): void => {
    const error = asPedlarError(cause, 'CALLBACK_FAILED', "One of the app's callbacks failed");
    if (this.reported.has(error)) return;
    this.reported.add(error);
    this.showToUser?.(error);
    try {
      if (!this.onError) throw error;
      this.onError(error);
    } catch (unhandled) {
      raise(unhandled);
    }
  };

  close(): void {
    this.showToUser = undefined;
    globalThis.removeEventListener?.('unhandledrejection', this.onRejection);
  }

  /** A failure that the app awaited, and then let fall. */
  private readonly onRejection = (event: PromiseRejectionEvent): void => {
    if (!(event.reason instanceof PedlarError)) return;
    event.preventDefault();
    this.report(event.reason);
  };
}

/** As an uncaught error, which reaches the console and `window.onerror`. */
function raise(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}
