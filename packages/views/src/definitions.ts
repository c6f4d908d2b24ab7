/** What `this` is in a hook: the view's own members, and its data model. */
export type View<DataModel = Record<string, unknown>> = { readonly _dataModel: DataModel };

/** Tells that a hook has finished or, with an argument that is an `Error`, that it has failed. */
export type Completed = (error?: unknown) => void;

/** A screen. A hook finishes by calling `completed` if it declares it, and otherwise by returning. */
export interface ViewDefinition<DataModel extends object = object> {
  /** HTML, with `data-bind` attributes. */
  readonly layout: string;
  /** Shown in the header. The default is the view's name. */
  readonly title?: string;
  /** The text of the Next button. */
  readonly nextLabel?: string;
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
  /** The view's own helpers. */
  readonly [member: string]: unknown;
}

/** A view, or a function that is given the view as `self` and returns its definition. */
export type ViewSource = AnyView | ((self: never) => AnyView);

// oxlint-disable-next-line typescript/no-explicit-any -- each view has a data model of its own
type AnyView = ViewDefinition<any>;

export interface TaskStep {
  readonly view: string;
  /** Each route names the next step. Null ends the task. */
  readonly routes?: Readonly<Record<string, string | null>>;
}

export interface TaskDefinition {
  readonly start: string;
  readonly steps: Readonly<Record<string, TaskStep>>;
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
}

export const HOME = 'Home';
