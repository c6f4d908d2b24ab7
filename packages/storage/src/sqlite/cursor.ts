import type { SqlValue, Statement } from './statement.ts';

/** Reads the first column of a long result a part at a time, between other work. Any write ends it early. */
export class Cursor {
  private state: 'open' | 'finished' | 'interrupted' = 'open';

  constructor(
    private readonly statement: Statement,
    values: readonly SqlValue[],
    private readonly onEnd: () => void,
  ) {
    statement.bindAll(values);
  }

  /** Adds up to `count` values, and tells how things then stand. After an interruption, start again. */
  read(count: number, into: SqlValue[]): Cursor['state'] {
    try {
      if (this.state === 'open' && !this.statement.readOn(count, into)) this.end('finished');
    } catch (error) {
      this.end('interrupted');
      throw error;
    }
    return this.state;
  }

  end(state: 'finished' | 'interrupted' = 'interrupted'): void {
    if (this.state !== 'open') return;
    this.state = state;
    this.statement.finalize();
    this.onEnd();
  }
}
