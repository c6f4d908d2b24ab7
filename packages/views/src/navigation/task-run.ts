import { PedlarError, show, suggest } from '@pedlar/schema';
import { HOME, type TaskDefinition, type TaskStep, type ViewSource } from '../definitions.ts';
import { ViewInstance } from './view-instance.ts';

export const HOME_TASK: TaskDefinition = { start: HOME, steps: { [HOME]: { view: HOME } } };

/** One run of a task: the steps taken so far, its context, and its views. Home is a run that never ends. */
export class TaskRun {
  trail: readonly string[] = [];
  private readonly instances = new Map<string, ViewInstance>();

  constructor(
    readonly name: string,
    readonly task: TaskDefinition,
    private readonly views: Readonly<Record<string, ViewSource>>,
    readonly context = new Map<string, unknown>(),
  ) {}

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
    const earlier = this.trail.indexOf(target);
    return earlier < 0 ? [...this.trail, target] : this.trail.slice(0, earlier + 1);
  }
}
