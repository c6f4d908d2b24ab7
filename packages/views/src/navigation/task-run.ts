import { PedlarError, show, suggest } from '@pedlar/schema';
import { HOME, type TaskDefinition, type TaskStep, type ViewSource } from '../definitions.ts';
import { type Draft, objectsOf, restoreObjects } from '../drafts/draft.ts';
import type { Typed } from '../drafts/entries.ts';
import { type ListItems, listItemsOf, restoreListItems } from '../drafts/list-items.ts';
import { ViewInstance } from './view-instance.ts';

export const HOME_TASK: TaskDefinition = { start: HOME, steps: { [HOME]: { view: HOME } } };

/** One run of a task: the steps taken so far, its context, and its views. Home is a run that never ends. */
export class TaskRun {
  trail: readonly string[] = [];
  /** By step: what the user entered there, and how far they had scrolled. */
  typed = new Map<string, Typed>();
  readonly scrolled = new Map<string, number>();
  /** By view: the objects of a resumed draft, until that view is loaded. */
  resumedObjects = new Map<string, Record<string, unknown>>();
  resumedListItems = new Map<string, ListItems>();
  private readonly instances = new Map<string, ViewInstance>();

  constructor(
    readonly name: string,
    readonly task: TaskDefinition,
    private readonly views: Readonly<Record<string, ViewSource>>,
    readonly context = new Map<string, unknown>(),
    /** The run to return to, if it is not Home's. */
    readonly caller?: TaskRun,
  ) {}

  /** This run, and those that wait for it. */
  get chain(): TaskRun[] {
    return [this, ...(this.caller?.chain ?? [])];
  }

  get draft(): Draft {
    const { name: task, trail, context, typed } = this;
    const objects = this.byView(this.resumedObjects, objectsOf);
    const listItems = this.byView(this.resumedListItems, listItemsOf);
    return { task, trail, context, typed, objects, listItems, caller: this.caller?.draft };
  }

  get step(): TaskStep | undefined {
    return this.task.steps[this.trail.at(-1) ?? ''];
  }

  viewOf(step: string): ViewInstance {
    const { view } = this.task.steps[step]!;
    if (!this.instances.has(view)) this.instances.set(view, new ViewInstance(view, this.views[view]!));
    return this.instances.get(view)!;
  }

  /** The trail after taking `route`, or null if it ends the task. A route to an earlier step goes back to it. */
  follow(route: string): readonly string[] | null {
    const routes = this.step?.routes ?? {};
    if (!Object.hasOwn(routes, route)) {
      const place =
        this.task === HOME_TASK
          ? 'Home belongs to no task, so it'
          : `Step ${this.trail.at(-1)} of task ${this.name}`;
      throw new PedlarError(
        'INVALID_VIEW',
        `${place} has no route ${show(route)}.${suggest(String(route), Object.keys(routes))}`,
      );
    }
    const target = routes[route] ?? null;
    if (target === null) return null;
    if (this.task.steps[target]!.noWayBack) return [target];
    const earlier = this.trail.indexOf(target);
    return earlier < 0 ? [...this.trail, target] : this.trail.slice(0, earlier + 1);
  }

  /** A step that is taken again starts afresh. */
  forgetLeftSteps(): void {
    for (const memory of [this.typed, this.scrolled])
      for (const step of memory.keys()) if (!this.trail.includes(step)) memory.delete(step);
  }

  /** Gives a view that has just loaded the objects that a resumed draft has for it. */
  restoreInto({ name, dataModel }: ViewInstance): void {
    restoreObjects(dataModel, this.resumedObjects.get(name) ?? {});
    restoreListItems(dataModel, this.resumedListItems.get(name) ?? {});
    this.resumedObjects.delete(name);
    this.resumedListItems.delete(name);
  }

  /** For the steps on the trail. */
  private byView<T>(resumed: Map<string, T>, read: (dataModel: object) => T): Map<string, T> {
    const views = this.trail.map((step) => this.task.steps[step]!.view);
    return new Map(
      views.map((view) => [view, resumed.get(view) ?? read(this.instances.get(view)?.dataModel ?? {})]),
    );
  }

  end(): void {
    for (const view of this.instances.values()) view.owner.dispose();
  }
}
