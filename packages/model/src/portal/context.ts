import { type MaybePromise, PedlarError } from '@pedlar/schema';
import type { Action } from '../events.ts';
import type { Node } from '../graph/node.ts';
import type { ModelType } from '../model-type.ts';
import type { ValueContext } from '../property.ts';
import { type RequestContext, requestOf } from '../settings.ts';
import type { Extensions, PortalContext } from './extensions.ts';
import { invoke } from './invoke.ts';
import type { Route } from './route.ts';

/** What all the steps of one operation share. */
export interface Operation {
  readonly route: Route;
  readonly connection: unknown;
  readonly request: RequestContext | undefined;
}

type PortalFunction = keyof Extensions & `data${string}`;

/** Calls a model's own portal function, with the model as `this`. */
export function callPortal(
  { route, connection, request }: Operation,
  { type, owner }: Node,
  name: PortalFunction,
  values: ValueContext,
  isSelfDirty: boolean,
  ...args: unknown[]
): MaybePromise<unknown> {
  const { user, locale } = requestOf(request);
  const context: PortalContext = {
    ...values,
    dao: route.daoInContext(type),
    user,
    locale,
    connection,
    isSelfDirty,
    setState: (other, isDirty = false) => Object.assign(context, { connection: other, isSelfDirty: isDirty }),
  };
  const { extensions } = type.spec;
  return invoke(`${name} of ${type.name}`, route.isSynchronous, owner, extensions[name], [context, ...args]);
}

/** The context of a collection, which has no values. */
export function noValues(type: ModelType): ValueContext {
  const refuse = (name: string): never => {
    throw new PedlarError('UNKNOWN_MEMBER', `${type.name} is a collection, and has no property "${name}".`);
  };
  return { properties: [], getValue: refuse, setValue: refuse };
}

export function emit(
  when: 'pre' | 'post',
  action: Action,
  type: ModelType,
  node: Node | undefined,
  more?: { method?: string; error?: unknown },
): void {
  if (type.listeners.isEmpty && !node?.listeners) return;
  const event = { name: `${when}${action}`, modelName: type.name, target: node?.owner, ...more } as const;
  type.listeners.emit(event);
  node?.listeners?.emit(event);
}

/** Puts the events of an action around it. */
export function* withEvents<T extends Node | undefined>(
  action: Action,
  type: ModelType,
  target: Node | undefined,
  method: string | undefined,
  steps: Generator<unknown, T, unknown>,
): Generator<unknown, T, unknown> {
  const more = method === undefined ? {} : { method };
  emit('pre', action, type, target, more);
  let result: T;
  try {
    result = yield* steps;
  } catch (error) {
    emit('post', action, type, target, { ...more, error });
    throw error;
  }
  emit('post', action, type, result, more);
  return result;
}
