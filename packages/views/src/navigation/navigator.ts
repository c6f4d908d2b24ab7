import { PedlarError } from '@pedlar/schema';
import { HOME, type HookName, type Launch } from '../definitions.ts';
import type { Draft } from '../drafts/draft.ts';
import type { Dialogs } from '../frame/dialogs.ts';
import { beginOwning } from '../ownership.ts';
import { beginRun, type Definitions, resumeRun } from './begin-run.ts';
import { Page, type Stage } from './page.ts';
import { HOME_TASK, TaskRun } from './task-run.ts';
import { withCalls } from './with-calls.ts';

interface NavigatorParts extends Definitions {
  readonly stage: Stage;
  readonly dialogs: Dialogs;
  /** Another page is on the screen. */
  onMoved(isFirst: boolean): void;
}

/** Where the user is. */
export interface Place {
  readonly run: TaskRun;
  readonly trail: readonly string[];
  readonly page: Page;
}

/** Moves the user between views, one move at a time. A move that fails leaves them where they were. */
export class Navigator {
  /** What is on the screen. */
  shown: Place | undefined;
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

  /** How many times Back can be pressed. */
  get depth(): number {
    if (!this.shown || this.shown.run === this.home) return 0;
    const { run, trail } = this.shown;
    return (run.caller?.chain ?? []).reduce((depth, caller) => depth + caller.trail.length, trail.length);
  }

  get draft(): Draft | undefined {
    if (this.depth === 0) return undefined;
    const { run, trail, page } = this.shown!;
    return { ...run.draft, trail, typed: new Map(run.typed).set(trail.at(-1)!, page.input.entries) };
  }

  goHome(): Promise<boolean> {
    return this.move(() => this.open(this.home, [HOME]));
  }

  /** False if this version of the app lacks the task or its steps. */
  resume(draft: Draft): Promise<boolean> {
    return this.move(async () => {
      const run = resumeRun(draft, this.parts);
      return run !== undefined && this.open(run, run.trail, true);
    });
  }

  /** With `isCall`, the task that is running waits for the new one. */
  launchTask(name: string, launch: Launch | undefined, isCall: boolean): Promise<boolean> {
    return this.depart(async () => {
      const caller = isCall && this.depth > 0 ? this.shown!.run : undefined;
      // What Home has put in the context is meant for the task that it launches.
      const run = beginRun(name, launch, this.parts, this.home.context, caller);
      if (caller) this.rememberTyped();
      if (caller) this.shown!.page.input.tellOfRows();
      await this.open(run, run.trail);
      this.home.context.clear();
      return true;
    });
  }

  navigate(route: string): Promise<boolean> {
    return this.depart(async () => {
      const { run, page } = this.shown!;
      const trail = run.follow(route);
      page.input.finishTyping();
      page.input.restorer.applyEditsTo(page.view.dataModel);
      const { shown, hidden } = page.input.refusals();
      let mayLeave = false;
      try {
        if (shown.length > 0 || (await this.hook(page, 'view_Validate')) === false) return false;
        await this.hookWithCalls(page, 'view_Commit');
        mayLeave = true;
      } finally {
        if (!mayLeave) page.input.pointOutFaults();
      }
      page.input.tellOf(hidden);
      this.rememberTyped();
      return trail ? this.open(run, trail) : this.leave(run);
    });
  }

  back(): Promise<boolean> {
    return this.move(async () => {
      if (this.depth === 0) return false;
      const { run, trail, page } = this.shown!;
      page.input.finishTyping();
      if ((await this.hook(page, 'view_Back')) === false) return false;
      return trail.length > 1 ? this.open(run, trail.slice(0, -1)) : this.leave(run);
    });
  }

  close(): void {
    this.isClosed = true;
    for (const page of new Set([this.page, this.shown?.page])) page?.remove();
    for (const run of new Set([...this.run.chain, ...(this.shown?.run.chain ?? []), this.home])) run.end();
  }

  private leave({ caller }: TaskRun): Promise<true> {
    return caller ? this.open(caller, caller.trail) : this.open(this.home, [HOME]);
  }

  /** The model has what was typed into bound fields, and may go on to change it. */
  private rememberTyped(): void {
    const { run, trail, page } = this.shown!;
    page.input.finishTyping();
    const typed = Object.entries(page.input.typed.read());
    const outsideModel = typed.filter(([, { isBound, isRefused }]) => !isBound || isRefused);
    run.typed.set(trail.at(-1)!, Object.fromEntries(outsideModel));
  }

  /** Ends the runs that are no longer needed once `kept` is the current one. */
  private endRuns(left: TaskRun | undefined, kept: TaskRun | undefined): void {
    for (const run of left?.chain ?? []) if (run !== this.home && !kept?.chain.includes(run)) run.end();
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

  private async open(run: TaskRun, trail: readonly string[], isResumed = false): Promise<true> {
    const before = this.shown;
    const step = trail.at(-1)!;
    const earlierTrail = run.trail;
    const page = new Page(run.viewOf(step), this.parts.stage);
    [this.run, run.trail, this.page, this.departure] = [run, trail, page, undefined];
    before?.run.scrolled.set(before.trail.at(-1)!, before.page.scrollTop);
    before?.page.setInert(true);
    try {
      await this.load(run, page);
    } catch (error) {
      page.remove();
      this.endRuns(run, before?.run);
      [this.run, run.trail, this.page] = [before?.run ?? this.home, earlierTrail, before?.page];
      before?.page.setInert(false);
      throw error;
    }

    before?.page.remove();
    this.endRuns(before?.run, run);
    this.shown = { run, trail, page };
    run.forgetLeftSteps();
    page.input.restorer[isResumed ? 'resume' : 'refill'](run.typed.get(step) ?? {});
    page.scrollTop = run.scrolled.get(step) ?? 0;
    this.parts.onMoved(!before);
    return true;
  }

  private async load(run: TaskRun, page: Page): Promise<void> {
    const { view } = page;
    // All the while, because a hook subscribes from callbacks and after awaits too.
    const finishOwning = beginOwning(page.owner);
    await this.hookWithCalls(page, 'view_Load').finally(finishOwning);
    if (this.isClosed)
      throw new PedlarError('CLOSED', `The app was closed while view ${view.name} was loading.`);
    run.restoreInto(view);
    page.bindAndShow();
  }

  private hook({ view, owner }: Page, name: HookName): Promise<unknown> {
    return view.run(name, owner, () => this.parts.dialogs.isOpen);
  }

  private async hookWithCalls(page: Page, name: HookName): Promise<void> {
    const failures = await withCalls(this.parts.stage.host, () => {
      page.view.prepare();
      return this.hook(page, name);
    });
    if (failures.length > 0) throw page.view.failure(name, failures[0]);
  }
}
