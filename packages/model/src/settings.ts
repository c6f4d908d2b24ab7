import { checkOptions, invalidArgument, isRecord } from '@pedlar/schema';
import type { ConnectionManager, Source } from './portal/source.ts';
import { Signals } from './tracking.ts';
import type { UserInfo } from './user-info.ts';

/** Whom an object acts for. */
export interface RequestContext {
  readonly user?: (Pick<UserInfo, 'isInRole'> & Partial<UserInfo>) | null | undefined;
  readonly locale?: string | undefined;
}

export type SourceChoice = string | { readonly source: string; readonly readOnly?: boolean };

export interface Settings extends RequestContext {
  /**
   * For servers: gives the current request's user and locale. An object keeps those of the request that made it,
   * and `user` and `locale` are then never used.
   */
  readonly request?: (() => RequestContext | undefined) | undefined;
  /** Sources by name, beside `memory` and `local`. Undefined takes one away. */
  readonly sources?: Readonly<Record<string, Source | undefined>>;
  /** The source of a root model, by its name or, for a module's object, `Code.Name`. Undefined restores its own. */
  readonly sourceOf?: Readonly<Record<string, SourceChoice | undefined>>;
  /** For DAOs that belong to no source, and sources that have none of their own. */
  readonly connectionManager?: ConnectionManager | undefined;
  /** How long a function that declares a callback may take to call it, in milliseconds. */
  readonly callbackTimeout?: number;
}

const KNOWN = ['user', 'locale', 'request', 'sources', 'sourceOf', 'connectionManager', 'callbackTimeout'];
const NOBODY: RequestContext = {};
const signals = new Signals<'request'>();

export let settings: Settings = {};

/** Changes the settings that it is given, and leaves the others. It can be called at any time. */
export function configure(changes: Settings): void {
  checkOptions('configure', changes, KNOWN);
  const { user, locale, request, connectionManager, sources = {}, sourceOf = {} } = changes;
  if (user != null && typeof user.isInRole !== 'function') throw invalidArgument('user', 'a UserInfo', user);
  if (locale !== undefined && typeof locale !== 'string')
    throw invalidArgument('locale', 'text such as "de-AT"', locale);
  if (request !== undefined && typeof request !== 'function')
    throw invalidArgument('request', 'a function', request);
  for (const [name, value] of Object.entries({ sources, sourceOf }))
    if (!isRecord(value)) throw invalidArgument(name, 'an object', value);
  if (
    typeof connectionManager === 'function' &&
    'openConnection' in Object(Reflect.get(connectionManager, 'prototype'))
  )
    throw invalidArgument('connectionManager', 'an instance of its class', connectionManager);
  for (const [name, source] of Object.entries(sources)) {
    if (source !== undefined && typeof source?.daoFor !== 'function')
      throw invalidArgument(`The source ${name}`, 'an object with daoFor()', source);
  }
  for (const [name, choice] of Object.entries(sourceOf)) {
    if (choice !== undefined && typeof (isRecord(choice) ? choice.source : choice) !== 'string') {
      throw invalidArgument(`sourceOf.${name}`, "a source's name, or { source, readOnly }", choice);
    }
  }
  settings = {
    ...settings,
    ...changes,
    sources: { ...settings.sources, ...sources },
    sourceOf: { ...settings.sourceOf, ...sourceOf },
  };
  if ('user' in changes || 'locale' in changes) wordsChanged();
}

/** What a new object keeps. Undefined where there are no requests, so that it follows later changes of user. */
export function captureRequest(): RequestContext | undefined {
  return settings.request && (settings.request() ?? NOBODY);
}

/** The user and locale in force, for an object that kept `captured`. A screen that asks is told of changes. */
export function requestOf(captured: RequestContext | undefined): RequestContext {
  signals.read('request');
  return captured ?? captureRequest() ?? settings;
}

/** Has screens show their messages and permissions anew. */
export function wordsChanged(): void {
  signals.changed('request');
}
