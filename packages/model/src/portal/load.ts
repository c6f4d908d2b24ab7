import { isRecord, PedlarError, settled, show, type Steps } from '@pedlar/schema';
import { fit } from '../data-type.ts';
import { blankRecord, recordOf, wrap } from '../graph/build.ts';
import type { CollectionNode } from '../graph/collection-node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import type { ModelType } from '../model-type.ts';
import type { ValueContext } from '../property.ts';
import type { RequestContext } from '../settings.ts';
import { batch } from '../tracking.ts';
import { callPortal, type Operation, withEvents } from './context.ts';
import type { Dto } from './source.ts';

/** Turns what a root's DAO gave into objects, children and all. */
export class Loader {
  constructor(
    private readonly operation: Operation,
    /** The values need no conversion. */
    private readonly isExact: boolean,
  ) {}

  /** An object from its data, which its own `dataFetch` may have taken in already. */
  *record(type: ModelType, dto: unknown, started?: RecordNode): Steps<RecordNode> {
    const node = started ?? this.values(type, checkDto(type, dto));
    yield* this.children(node, (dto ?? {}) as Dto);
    return node;
  }

  *items(type: ModelType, list: unknown, areChildren = true): Steps<RecordNode[]> {
    const dtos = checkList(type, list);
    // Most models have no function or listener to call, and can be loaded with no steps.
    if (isPlain(type)) return dtos.map((dto) => this.plain(type, dto));
    const items = [];
    for (const dto of dtos)
      items.push(
        yield* areChildren
          ? withEvents('Fetch', type, undefined, 'fetch', this.child(type, dto))
          : this.record(type, dto),
      );
    return items;
  }

  *children(node: RecordNode, dto: Dto): Steps<void> {
    for (const slot of node.type.childSlots) {
      const holder = node.child(slot);
      adopt(holder, yield* this.items(holder.type.recordType, this.listFor(holder, dto[slot.name])));
    }
  }

  /**
   * Calls a model's `dataFetch`. If that sets no value, the values are taken from the data that it gives, or else from
   * `fallback`. With neither, there is no object.
   */
  *custom(
    type: ModelType,
    filter: unknown,
    method: string,
    fallback?: unknown,
  ): Steps<{ node: RecordNode | undefined; dto: unknown }> {
    const node = wrap(blankRecord(type, this.operation.request, 'stored'));
    const values = node.context();
    let hasSet = false;
    const context: ValueContext = {
      ...values,
      setValue: (name, value) => ((hasSet = true), values.setValue(name, value)),
    };
    const given = yield* settled(
      callPortal(this.operation, node, 'dataFetch', context, false, filter, method),
    );
    const dto = given ?? fallback;
    // The function may also have assigned to `this`.
    if (!hasSet && !node.isSelfDirty()) {
      if (dto == null) return { node: undefined, dto };
      takeValues(node, checkDto(type, dto));
    }
    node.beginAfresh();
    return { node, dto };
  }

  private *child(type: ModelType, given: unknown): Steps<RecordNode> {
    // A module's dataFetch is written for a filter, even where the object is loaded as a child.
    if (!type.spec.extensions.dataFetch || type.traits.isRoot) return yield* this.record(type, given);
    const { node, dto } = yield* this.custom(type, given, 'fetch', given);
    return yield* this.record(type, dto, node);
  }

  /** For a type that `isPlain`. */
  plain(type: ModelType, dto: unknown): RecordNode {
    const node = this.values(type, checkDto(type, dto));
    for (const slot of type.childSlots) {
      const holder = node.child(slot);
      const itemType = holder.type.recordType;
      adopt(
        holder,
        checkList(itemType, this.listFor(holder, (dto as Dto)[slot.name])).map((item) =>
          this.plain(itemType, item),
        ),
      );
    }
    return node;
  }

  private values(type: ModelType, dto: Dto): RecordNode {
    const { request } = this.operation;
    if (type.spec.extensions.fromDto) {
      const node = wrap(blankRecord(type, request, 'stored'));
      takeValues(node, dto);
      node.beginAfresh();
      return node;
    }
    const values: unknown[] = [];
    for (const { name, type: valueType, property } of type.slots) {
      values.push(
        this.isExact ? dto[name] : valueType && property.isOnDto ? fit(valueType, dto[name]) : null,
      );
    }
    return wrap(recordOf(type, request, values, 'stored'));
  }

  /** Children that the user may not fetch are left out. */
  private listFor({ type, single }: CollectionNode, data: unknown): unknown {
    if (data == null || !mayFetch(type, this.operation.request)) return [];
    return single ? [data] : data;
  }
}

/** Sets the values that a DAO has given, and leaves the others. */
export function takeValues(node: RecordNode, dto: Dto, context = node.context()): void {
  const { type, owner } = node;
  const { fromDto } = type.spec.extensions;
  const setValue = (name: string, value: unknown): void => {
    if (!type.slot(name).child && value !== undefined) context.setValue(name, value);
  };
  batch(() => {
    if (fromDto) return fromDto.call(owner, { ...context, setValue }, dto);
    for (const { name } of type.dtoSlots) setValue(name, dto[name]);
  });
}

export function mayFetch(type: ModelType, request: RequestContext | undefined): boolean {
  return type.guard.allows(request, 'fetchObject') && type.recordType.guard.allows(request, 'fetchObject');
}

function adopt(holder: CollectionNode, items: RecordNode[]): void {
  holder.fill(items);
  if (holder.single && items[0]) holder.single = items[0];
}

export function isPlain(type: ModelType): boolean {
  return (
    !type.spec.extensions.dataFetch &&
    type.listeners.isEmpty &&
    type.childSlots.every(({ child }) => child!.type.recordType === type || isPlain(child!.type.recordType))
  );
}

export function checkDto(type: ModelType, dto: unknown): Dto {
  if (isRecord(dto)) return dto;
  throw new PedlarError('SOURCE_FAILED', `The data of one ${type.name} must be an object, not ${show(dto)}.`);
}

function checkList(type: ModelType, list: unknown): unknown[] {
  if (Array.isArray(list)) return list;
  throw new PedlarError(
    'SOURCE_FAILED',
    `The data of a collection of ${type.name} must be an array, not ${show(list)}.`,
  );
}
