import { tokenOf } from '@pedlar/model';
import { fromBase64, messageOf, PedlarError } from '@pedlar/schema';
import { openIndexedDb } from '@pedlar/storage';
import type { SyncOptions } from './options.ts';
import { userIdOf } from './protocol/index.ts';

/** A token function may need the network, and the app has to start without. */
const TOKEN_WAIT_MS = 3000;

interface Users {
  /** The user whose database has the app's plain name. */
  readonly first: string;
  readonly last: string;
}

/** Whom a token names. It is not verified here: the server does that, and refuses another user's database. */
function userOf(token: string | undefined): string | undefined {
  try {
    const payload = fromBase64(token!.split('.')[1]!.replaceAll('-', '+').replaceAll('_', '/'));
    const { iss, sub } = JSON.parse(new TextDecoder().decode(payload)) as { iss: unknown; sub: unknown };
    return typeof sub === 'string' ? userIdOf(iss, sub) : undefined;
  } catch {
    return undefined;
  }
}

/** Whose database is open. Each user of a device has their own. */
export class Owner {
  private constructor(
    private readonly appName: string,
    private readonly options: SyncOptions,
    readonly databaseName: string,
    /** Undefined until someone signs in on this device. */
    public id: string | undefined,
    /** Resolves if a token that came too late for the start turns out to be another user's. */
    readonly disowned: Promise<void>,
  ) {}

  /** The token's user or, with no token at hand, the last one. */
  static async find(appName: string, options: SyncOptions): Promise<Owner> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise<undefined>(
      (resolve) => (timer = setTimeout(() => resolve(undefined), TOKEN_WAIT_MS)),
    );
    const token = tokenOf(options).catch(() => undefined);
    const user = userOf(await Promise.race([token, patience]));
    clearTimeout(timer);
    const { first, last } = (await noteUser(appName, user)) ?? {};
    const disowned = new Promise<void>((resolve) => {
      const check = async (late: string | undefined): Promise<void> => {
        if (late === undefined || last === undefined || late === last) return;
        await noteUser(appName, late).catch(() => {});
        resolve();
      };
      void token.then(userOf).then(check);
    });
    return new Owner(appName, options, last === first ? appName : `${appName} (${last})`, last, disowned);
  }

  /** The app's token, unless that has become another user's, whose rows this app must not show or change. */
  readonly ownToken = async (): Promise<string | undefined> => {
    const token = await tokenOf(this.options);
    const user = userOf(token);
    if (user === undefined || this.id === undefined || user === this.id) return token;
    throw new PedlarError(
      'WRONG_USER',
      `This database is ${this.id}'s, and the token is ${user}'s. Close the app and start it again, which opens that user's own.`,
    );
  };

  /** A database that was opened before anyone had signed in belongs to the first who does. */
  async claim(): Promise<void> {
    this.id ??= (await noteUser(this.appName, userOf(await tokenOf(this.options).catch(() => undefined))))
      ?.first;
  }
}

/** Gives the device's users, after making `user` the last one. */
async function noteUser(name: string, user: string | undefined): Promise<Users | undefined> {
  try {
    const db = await openIndexedDb('pedlar-users', 1, (created) => void created.createObjectStore('apps'));
    try {
      const tx = db.transaction('apps', 'readwrite', { durability: 'strict' });
      const known = (await tx.store.get(name)) as Users | undefined;
      const users =
        user === undefined || user === known?.last ? known : { first: known?.first ?? user, last: user };
      await Promise.all([users !== known && tx.store.put(users, name), tx.done]);
      return users;
    } finally {
      db.close();
    }
  } catch (cause) {
    throw new PedlarError('STORAGE_UNAVAILABLE', `IndexedDB could not be used: ${messageOf(cause)}.`, {
      cause,
    });
  }
}
