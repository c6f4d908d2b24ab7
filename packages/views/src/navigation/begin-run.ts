import { checkOptions, invalidArgument, isRecord, PedlarError, show, suggest } from '@pedlar/schema';
import type { Launch, TaskDefinition, ViewSource } from '../definitions.ts';
import type { Draft } from '../drafts/draft.ts';
import { TaskRun } from './task-run.ts';

export interface Definitions {
  readonly views: Readonly<Record<string, ViewSource>>;
  readonly tasks: Readonly<Record<string, TaskDefinition>>;
}

function find<T>(all: Readonly<Record<string, T>>, name: string, complaint: string): T {
  if (Object.hasOwn(all, name)) return all[name]!;
  throw new PedlarError(
    'INVALID_VIEW',
    `${complaint} ${show(name)}.${suggest(String(name), Object.keys(all))}`,
  );
}

/** A new run, on its first step. */
export function beginRun(
  name: string,
  launch: Launch = {},
  { tasks, views }: Definitions,
  inherited: ReadonlyMap<string, unknown>,
  caller: TaskRun | undefined,
): TaskRun {
  const task = find(tasks, name, 'There is no task');
  checkOptions(`the launch of ${name}`, launch, ['context', 'step']);
  const { context = {}, step = task.start } = launch;
  if (!isRecord(context)) throw invalidArgument(`The context of ${name}`, 'an object', context);
  find(task.steps, step, `Task ${name} has no step`);
  const run = new TaskRun(name, task, views, new Map([...inherited, ...Object.entries(context)]), caller);
  return Object.assign(run, { trail: [step] });
}

/** A task that this version of the app lacks, or whose steps it lacks, is left out. */
export function resumeRun(draft: Draft, definitions: Definitions): TaskRun | undefined {
  const { task: name, trail, context, typed, objects, listItems = new Map() } = draft;
  const { tasks, views } = definitions;
  const caller = draft.caller && resumeRun(draft.caller, definitions);
  const task = Object.hasOwn(tasks, name) ? tasks[name] : undefined;
  if (!task || !trail.every((step) => Object.hasOwn(task.steps, step))) return caller;
  return Object.assign(new TaskRun(name, task, views, context, caller), {
    trail,
    typed,
    resumedObjects: objects,
    resumedListItems: listItems,
  });
}
