import { type ModelType, runCommand, runFetch, typeOfClass } from '@pedlar/model';
import { invalidArgument, isRecord, PedlarError } from '@pedlar/schema';
import type { Access } from './access.ts';

export interface RemoteCall {
  readonly model: string;
  readonly method: string;
  readonly argument?: unknown;
  readonly parent?: { readonly call: number; readonly by: Readonly<Record<string, string>> } | undefined;
}

const READS = ['fetch', 'fetchAll', 'count', 'sum'] as const;
const WRITES = ['insert', 'update', 'remove'] as const;

/** Answers `remoteSource`: for modules' objects, and for the hand-defined models that the server was given. */
export class RemoteModels {
  private readonly types = new Map<string, ModelType>();

  constructor(models: readonly unknown[]) {
    for (const Class of models) {
      const type = typeof Class === 'function' ? typeOfClass(Class as never) : undefined;
      const isServable =
        type?.traits.isRoot && (type.spec.kind === 'CommandObject' || !type.traits.isEditable);
      if (!type || !isServable)
        throw invalidArgument('Each of models', 'a command object or a read-only root', Class);
      this.types.set(type.name, type);
    }
  }

  async read(access: Access, { model, method, argument }: RemoteCall): Promise<unknown> {
    const type = this.types.get(model);
    if (type && type.spec.kind !== 'CommandObject') return runFetch(type, argument, method, access);
    const known = READS.find((name) => name === method);
    if (!known) throw noMethod(model, method);
    return (await access[known](model, argument as never)) ?? null;
  }

  async write(access: Access, calls: readonly RemoteCall[]): Promise<unknown[]> {
    const results: unknown[] = [];
    for (const { model, method, argument, parent } of calls) {
      const type = this.types.get(model);
      const known = WRITES.find((name) => name === method);
      const from = parent && results[parent.call];
      const filled =
        isRecord(from) && isRecord(argument)
          ? {
              ...argument,
              ...Object.fromEntries(Object.entries(parent!.by).map(([name, key]) => [name, from[key]])),
            }
          : argument;
      if (type?.spec.kind === 'CommandObject') results.push(await runCommand(type, argument, method, access));
      else if (known) results.push((await access[known](model, filled as never)) ?? null);
      else throw noMethod(model, method);
    }
    return results;
  }
}

const noMethod = (model: string, method: string): PedlarError =>
  new PedlarError(
    'INVALID_MODEL',
    `The server has no ${method}() for ${model}. A command or a read-only model has to be among the server's models.`,
  );
