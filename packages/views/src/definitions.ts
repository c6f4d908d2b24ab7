import type { ModelType, Tracker } from '@pedlar/model';
import type { PedlarError } from '@pedlar/schema';
import type { Disposable } from './ownership.ts';
import type { SyncSource } from './sync/source.ts';

/** What `this` and `self` are in a view's code: the view's own members, and these. */
export interface View<DataModel = Record<string, unknown>> {
  readonly _dataModel: DataModel;
  /** Ends a timer, a listener or the like with the view. It takes a function, or an object with `dispose()`. */
  own<T extends Disposable>(thing: T): T;
}

/** Tells that a hook has finished or, with an argument that is an `Error`, that it has failed. */
export type Completed = (error?: unknown) => void;

/** A view's code. A hook finishes by calling `completed` if it declares it, and otherwise by returning. */
export interface ViewCode<DataModel extends object = object> {
  /** Shown in the header. The default is the view's name. */
  readonly title?: string;
  /** The text of the Next button. */
  readonly nextLabel?: string;
  /** In place of the app's binding engine. */
  readonly engine?: BindingEngine;
  /** Constructed once for each task. What is assigned to it, at any time, shows on the screen. */
  readonly dataModel?: (new () => DataModel) | ((this: DataModel) => void);
  /** Before each display. The layout is in the document, but hidden and not yet bound. */
  view_Load?(this: View<DataModel>, completed: Completed): unknown;
  /** Bound and on screen. */
  view_Show?(this: View<DataModel>, completed: Completed): unknown;
  /** False keeps the user here. */
  view_Validate?(this: View<DataModel>, completed: (isValid?: boolean) => void): unknown;
  /** On leaving by a route, not on going back. The writes that it starts are waited for. */
  view_Commit?(this: View<DataModel>, completed: Completed): unknown;
  /** Before going back. False keeps the user here. */
  view_Back?(this: View<DataModel>, completed: (mayLeave?: boolean) => void): unknown;
  /** The view's own helpers. */
  readonly [member: string]: unknown;
}

/** A screen: its layout and its code. */
export interface ViewDefinition<DataModel extends object = object> extends ViewCode<DataModel> {
  /** HTML, with controls and `data-bind` attributes. */
  readonly layout: string;
}

/** A view, or a function that is given the view as `self` and returns its definition. */
export type ViewSource = AnyView | ((self: never) => AnyView);

// oxlint-disable-next-line typescript/no-explicit-any -- each view has a data model of its own
type AnyView = ViewDefinition<any>;

/** Where a binding stands, and a function that gives its accessors. */
export type CompiledBinding = readonly [
  where: string,
  make: (holderOf: (name: string, mayLack?: boolean) => object) => Record<string, () => unknown>,
];

/** The key of a component's compiled `params`. No binding can have it as its text. */
export const paramsKey = (text: string): string => ` params ${text}`;

/** What the Vite plugin adds to a view. */
export interface CompiledView {
  /** By the text of each `data-bind`. */
  readonly $bindings?: Readonly<Record<string, CompiledBinding>>;
  /** Sets the code file's `self`. */
  readonly $setSelf?: (view: object) => void;
}

/** What an engine is told of the page that it binds. */
export interface BindingScope {
  readonly viewName: string;
  /** Tells the app's error handler and the user. */
  report(error: PedlarError): void;
}

/** Binds layouts to data models. The default is knockout. */
export interface BindingEngine {
  /** Gives a function that ends the bindings. */
  bind(page: HTMLElement, dataModel: object, scope: BindingScope): () => void;
  /** Lets the engine follow the members of business objects and data models. */
  readonly tracker?: Tracker;
}

export interface TaskStep {
  readonly view: string;
  /** Each route names the next step. Null ends the task. */
  readonly routes?: Readonly<Record<string, string | null>>;
  /** Arriving here forgets the steps before, so Back ends the task. */
  readonly noWayBack?: boolean;
}

export interface TaskDefinition {
  readonly start: string;
  readonly steps: Readonly<Record<string, TaskStep>>;
}

/** How to begin a task. */
export interface Launch {
  /** What its context starts with. */
  readonly context?: Readonly<Record<string, unknown>>;
  /** In place of its first step. */
  readonly step?: string | undefined;
}

/** A call to the database that has not finished. */
export interface PendingCall {
  readonly isWrite: boolean;
  readonly finished: Promise<unknown>;
  /** Takes over the duty to tell of its failure. */
  claim(): boolean;
}

/** What the runtime hands to the views. */
export interface Host {
  /** Tells the app's error handler and the user. */
  report(error: unknown): void;
  watchCalls(watcher: (call: PendingCall) => void): () => void;
  /** Undefined in an app that does not sync. It is asked only once the database is open. */
  sync(): SyncSource | undefined;
}

/** What the runtime hands over once the database is open. */
export interface DraftStore {
  claim(): Promise<string | undefined>;
  save(contentOf: () => string | undefined): Promise<void>;
  typeOf(code: string, name: string): ModelType | undefined;
}

export const HOOKS = ['view_Load', 'view_Show', 'view_Validate', 'view_Commit', 'view_Back'] as const;
export type HookName = (typeof HOOKS)[number];

export const HOME = 'Home';
