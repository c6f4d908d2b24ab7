import type { ErrorCode, Fault } from '@pedlar/schema';

export const SYNC_PATH = '/sync/v1';
export const SIGN_IN_PATH = '/auth/v1/sign-in';
export const QUERY_PATH = '/data/v1/query';
/** The issuer of the server's own tokens. */
export const BUILT_IN_ISSUER = 'pedlar';
/** The table of a provisioned file whose one cell is a `Provision` as JSON. */
export const PROVISION_TABLE = 'pedlar_provision';

/** Every server takes a request of this size, so a device can refuse a larger transaction when it is made. */
export const UPLOAD_LIMITS = { transactions: 200, changes: 100_000, bytes: 32 * 1024 * 1024 };

/** How much refused work the server keeps for each user. */
export const REFUSED_LIMITS = { uploads: 1000, bytes: 64 * 1024 * 1024 };

/** A retry names at most this many of the tries before the last. */
export const MOST_EARLIER_TRIES = 100;

/** A value as SQLite holds it, with bytes in hexadecimal. */
export type Value = string | number | null;
/** By member name. */
export type Values = Record<string, Value>;

/** An insert has no `before`, and a delete no `after`. An update has only the members that differ. */
export interface Change {
  /** `Code.Name` */
  readonly object: string;
  readonly key: Values;
  readonly before: Values | null;
  readonly after: Values | null;
}

export interface Upload {
  readonly id: string;
  /** Earlier transactions that made rows which this one uses. If one was refused, so is this. */
  readonly needs: readonly string[];
  readonly changes: readonly Change[];
  /** The problem that this is a retry of. The server applies at most one of the two. */
  readonly replaces?: string | undefined;
  /** The problems that `replaces` was itself a retry of. */
  readonly earlierTries?: readonly string[] | undefined;
  /** The server had refused it before it was restored. It is to be kept for the office again, and not applied. */
  readonly wasRefused?: boolean | undefined;
}

export interface Refusal {
  readonly code: ErrorCode;
  readonly message: string;
  readonly faults?: readonly Fault[];
}

/** The members of one change that were not applied, with the values that the server has. */
export interface Clash {
  readonly change: number;
  readonly server: Values;
}

/** How a refused upload was settled on the server. */
export interface Settlement {
  readonly result: 'accepted' | 'dismissed' | 'retried';
  readonly isEdited?: boolean;
  /** The places of the changes that the office has removed, or turned to another row. */
  readonly leftOut?: readonly number[];
  readonly note?: string | null;
}

/** A new row whose lent key was taken has got another. */
export interface KeyMove {
  readonly object: string;
  readonly from: string | number;
  readonly to: string | number;
}

/** How a device stands with the lent keys of one object. */
export interface KeyStock {
  readonly left: number;
  /** Since it was last lent some. */
  readonly used: number;
}

/** With a `refusal` nothing was applied. Otherwise all was, but for what clashed or was dropped. */
export interface Outcome {
  readonly refusal?: Refusal;
  /** The server has kept the refused upload for the office. */
  readonly isKept?: boolean;
  /** It was refused because the upload that it replaces has been settled. */
  readonly settlement?: Settlement;
  readonly clashes?: readonly Clash[];
  /** They hold for this upload, and for all later ones that the device has made by the time that it hears of them. */
  readonly moves?: readonly KeyMove[];
  /** The places of the inserts that a trigger has given other keys, which were not lent. Uploads that need this one are refused. */
  readonly rekeyed?: readonly number[];
  /** Members that were given values, and that the server's version has removed. */
  readonly dropped?: readonly { readonly change: number; readonly members: readonly string[] }[];
}

/** Who the server takes the device's user to be. */
export interface SyncUser {
  readonly id: string;
  readonly roles: readonly string[];
  readonly claims: Readonly<Record<string, unknown>>;
}

export interface DeviceInfo {
  /** Whose data the device holds, once it knows. */
  readonly user: string | null;
  /** Versions by module code. */
  readonly modules: Readonly<Record<string, number>>;
  /** The `shapeOf` each of them. */
  readonly shapes?: Readonly<Record<string, string>> | undefined;
}

/** A download that the server has stored, and that the device fetches in pieces. */
export interface StoredDownload {
  readonly id: string;
  readonly size: number;
}

/** Uploads that the device has sent in pieces: their JSON array without its closing bracket, in UTF-8. */
export interface StagedUploads {
  readonly id: string;
  readonly size: number;
  readonly checksum: number;
}

export interface ProvisionRequest extends DeviceInfo {
  /** The answer is to be a `StoredDownload`, in place of the file. */
  readonly resumable?: boolean | undefined;
  /** The newest format of search index that the device can keep up. Without it, that is 1. */
  readonly searchFormat?: number | undefined;
}

export interface ListenRequest extends DeviceInfo {
  readonly cursor: string | null;
  readonly witness?: string | null | undefined;
}

export interface ExchangeRequest extends DeviceInfo {
  /** The latest that the server gave. A server that does not know it has lost data. */
  readonly witness: string | null;
  readonly uploads: readonly Upload[];
  /** The device is answering `resend`. A row that is missing may then be one that another device has yet to send again. */
  readonly isResending?: boolean | undefined;
  /** While it is resending: the witness that the server did not know. The device knows no row that is newer. */
  readonly lostWitness?: string | undefined;
  /** In place of `uploads`. */
  readonly staged?: StagedUploads | undefined;
  /** A large download is to be stored. */
  readonly resumable?: boolean | undefined;
  /** The refused uploads that the device is waiting to hear of. */
  readonly problems?: readonly string[] | undefined;
  /** By object, for those whose keys the server lends. */
  readonly keys?: Readonly<Record<string, KeyStock>> | undefined;
  /** The versions that the cursor was made for, if upgrades have only added to them since. */
  readonly cursorModules?: Readonly<Record<string, number>> | undefined;
  /** Null asks for no download. */
  readonly cursor: string | null;
}

/** Rows have all members, and keys the key members, in the order of the device's module. */
export interface TableChanges {
  readonly object: string;
  readonly rows: readonly (readonly Value[])[];
  readonly gone: readonly (readonly Value[])[];
  /** The rows have only these members: their keys, and what an upgrade has added. */
  readonly members?: readonly string[];
}

export interface Download {
  readonly cursor: string;
  /** The objects that downloads cover, changed or not. */
  readonly objects: readonly string[];
  readonly tables: readonly TableChanges[];
}

export interface ExchangeAnswer {
  readonly user: SyncUser;
  readonly witness: string | null;
  /** One for each upload, unless `next` is `resend`. */
  readonly outcomes: readonly Outcome[];
  readonly download?: Download;
  /** In place of `download`, whose JSON it has. */
  readonly stored?: StoredDownload;
  /** For those of the request's `problems` that are settled, by id. */
  readonly settlements?: Readonly<Record<string, Settlement>>;
  /** Newly lent keys, by object. */
  readonly keys?: Readonly<Record<string, readonly (string | number)[]>>;
  /** What the device has to do before it can download. */
  readonly next?: 'resend' | 'provision' | 'update';
}

export interface Provision {
  readonly user: SyncUser;
  readonly witness: string;
  readonly cursor: string;
  readonly objects: readonly string[];
}

/** Two identity providers may use one subject for different people. */
export function userIdOf(issuer: unknown, subject: string): string {
  return issuer === BUILT_IN_ISSUER ? subject : `${String(issuer)} ${subject}`;
}
