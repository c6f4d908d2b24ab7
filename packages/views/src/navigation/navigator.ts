import { PedlarError, show, suggest } from '@pedlar/schema';
import { HOME, type Host, type TaskDefinition, type ViewSource } from '../definitions.ts';
import type { Dialogs } from '../frame/dialogs.ts';
import type { Frame } from '../frame/frame.ts';
import { Page } from './page.ts';
import { HOME_TASK, TaskRun } from './task-run.ts';
import type { HookName } from './view-instance.ts';
import { withCalls } from './with-calls.ts';

export interface NavigatorParts {
  readonly views: Readonly<Record<string, ViewSource>>;
  readonly tasks: Readonly<Record<string, TaskDefinition>>;
  readonly frame: Frame;
  readonly dialogs: Dialogs;
  readonly host: Host;
}

/** Moves the user between views, one move at a time. A move that fails leaves them where they were. */
export class Navigator {
  /** The task whose context is in use, and the page whose hooks run. During a move they are the new ones. */
  run: TaskRun;
  page: Page | undefined;
  private readonly home: TaskRun;
  private latest: Promise<unknown> = Promise.resolve();
  /** A move by a route or into a task, until the next view starts to load. Asking again joins it. */
  private departure: Promise<boolean> | undefined;
  private isClosed = false;

  constructor(private readonly parts: NavigatorParts) {
    this.run = this.home = new TaskRun(HOME, HOME_TASK, parts.views);
  }

  goHome(): Promise<boolean> {
    return this.move(() => this.open(this.home, [HOME]));
  }

  launchTask(name: string): Promise<boolean> {
    const { tasks, views } = this.parts;
    return this.depart(async () => {
      const task = Object.hasOwn(tasks, name) ? tasks[name] : undefined;
      if (!task)
        throw new PedlarError(
          'INVALID_VIEW',
          `There is no task ${show(name)}.${suggest(String(name), Object.keys(tasks))}`,
        );
      // What Home has put in the context is meant for the task that it launches.
      await this.open(new TaskRun(name, task, views, new Map(this.home.context)), [task.start]);
      this.home.context.clear();
      return true;
    });
  }

  navigate(route: string): Promise<boolean> {
    return this.depart(async () => {
      const trail = this.run.follow(route);
      const page = this.page!;
      page.finishTyping();
      if ((await this.hook(page, 'view_Validate')) === false) return false;
      await this.hookWithCalls(page, 'view_Commit');
      return trail ? this.open(this.run, trail) : this.open(this.home, [HOME]);
    });
  }

  back(): Promise<boolean> {
    return this.move(async () => {
      if (this.run === this.home) return false;
      this.page?.finishTyping();
      return this.run.trail.length > 1
        ? this.open(this.run, this.run.trail.slice(0, -1))
        : this.open(this.home, [HOME]);
    });
  }

  setNextHidden(isHidden: boolean): void {
    if (!this.page) return;
    this.page.isNextHidden = isHidden;
    if (this.page.isShown) this.showHeading();
  }

  close(): void {
    this.isClosed = true;
    this.page?.remove();
  }

  private depart(work: () => Promise<boolean>): Promise<boolean> {
    if (this.departure) return this.departure;
    const departure: Promise<boolean> = this.move(() =>
      work().finally(() => {
        if (this.departure === departure) this.departure = undefined;
      }),
    );
    return (this.departure = departure);
  }

  /** `view_Show` runs once the move is over, so that it may start another and wait for it. */
  private async move(work: () => Promise<boolean>): Promise<boolean> {
    const moved = this.latest.then(async () => (!this.isClosed && (await work()) ? this.page : undefined));
    this.latest = moved.catch(() => {});
    const page = await moved;
    if (page) await this.hook(page, 'view_Show');
    return page !== undefined;
  }

  private async open(run: TaskRun, trail: readonly string[]): Promise<true> {
    const { frame, host } = this.parts;
    const before = { run: this.run, trail: run.trail, page: this.page };
    const page = new Page(run.viewOf(trail.at(-1)!), frame.pages);
    [this.run, run.trail, this.page, this.departure] = [run, trail, page, undefined];
    before.page?.setInert(true);
    try {
      await this.hookWithCalls(page, 'view_Load');
      page.bindAndShow(host);
    } catch (error) {
      page.remove();
      [this.run, run.trail, this.page] = [before.run, before.trail, before.page];
      before.page?.setInert(false);
      throw error;
    }
    before.page?.remove();
    this.showHeading();
    if (before.page && !frame.pages.contains(document.activeElement)) frame.focusTitle();
    return true;
  }

  private showHeading(): void {
    const { view, isNextHidden } = this.page!;
    const hasNext = this.run.step?.routes?.next !== undefined && !isNextHidden;
    this.parts.frame.show({
      title: view.definition.title ?? view.name,
      canGoBack: this.run !== this.home,
      nextLabel: hasNext ? (view.definition.nextLabel ?? 'Next') : undefined,
    });
  }

  private hook({ view }: Page, name: HookName): Promise<unknown> {
    return view.run(name, () => this.parts.dialogs.isOpen);
  }

  private async hookWithCalls(page: Page, name: HookName): Promise<void> {
    const failures = await withCalls(this.parts.host, () => {
      page.view.prepare();
      return this.hook(page, name);
    });
    if (failures.length > 0) throw page.view.failure(name, failures[0]);
  }
}
