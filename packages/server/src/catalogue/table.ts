import type { ModelType } from '@pedlar/model';
import { findMember } from '@pedlar/orm/portable';
import {
  keysOf,
  linksOf,
  linkThrough,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  objectNamed,
  PedlarError,
  quoteName,
} from '@pedlar/schema';
import { type Policy, policyOf } from '@pedlar/sync/protocol';
import type { StoredTable } from '../existing/describe.ts';
import type { ObjectHooks } from '../hooks/hooks.ts';
import type { Expression, OrderTerm } from '../expression/parse.ts';

const LONGEST_PATH = 6;

export interface TableLink {
  readonly members: readonly MemberMeta[];
  readonly target: Table;
  readonly isParent: boolean;
  readonly onDelete?: string | undefined;
}

/** A step from the rows of one table to the rows of `target` whose `targetMembers` equal their `members`. */
export interface Hop {
  readonly members: readonly MemberMeta[];
  readonly target: Table;
  /** With none, each row leads to all of `target`. */
  readonly targetMembers: readonly MemberMeta[];
}

/** Where `[a.b.c]` leads. */
export interface Path {
  readonly links: readonly TableLink[];
  readonly member: MemberMeta;
}

/** One object of a module, as the server knows it. */
export class Table {
  /** `Code.Name` */
  readonly id: string;
  readonly schema: string;
  /** Its name in that schema. */
  readonly serverName: string;
  /** Quoted, and with its schema. */
  readonly name: string;
  readonly keys: readonly MemberMeta[];
  readonly policy: Policy;
  readonly links: TableLink[] = [];
  scope: { readonly expression: Expression; readonly claims: readonly string[] } | undefined;
  /** Its parent, or what it follows. */
  leader: TableLink | undefined;
  /** The members that some scope depends on. */
  readonly watched = new Set<MemberMeta>();
  /** The members that a scope finds rows by. */
  readonly filtered = new Set<MemberMeta>();
  /** Some scope reads it. */
  isConsulted = false;
  /** For an existing table: what the catalogue says of it, and where that does not fit the module. */
  stored: StoredTable | undefined;
  faults: readonly string[] = [];
  /** Each chain at whose end a change can move one of its rows into or out of a scope. */
  readonly dependencies: (readonly Hop[])[] = [];
  /** For children: the order that their parent gives them. */
  order: readonly OrderTerm[] = [];
  type!: ModelType;
  hasCustomRules = false;
  hooks: ObjectHooks | undefined;

  constructor(
    readonly module: ModuleMeta,
    readonly object: ObjectMeta,
    defaultSchema: string,
    /** Returns the table of another object of its module. */
    readonly sibling: (name: string) => Table,
  ) {
    this.id = `${module.code}.${object.name}`;
    this.schema = object.schema ?? defaultSchema;
    this.serverName = object.serverTable ?? object.table;
    this.name = `${quoteName(this.schema)}.${quoteName(this.serverName)}`;
    this.keys = keysOf(object);
    this.policy = policyOf(module, object);
  }

  /** An object of an earlier version, whose links are not followed. */
  static alone(module: ModuleMeta, object: ObjectMeta, defaultSchema: string): Table {
    return new Table(module, object, defaultSchema, (name) =>
      Table.alone(module, objectNamed(module, name), defaultSchema),
    );
  }

  /** For messages. */
  get shownName(): string {
    return `${this.schema}.${this.serverName}`;
  }

  /** A change to a child is one to its parent. */
  get hasHooks(): boolean {
    return this.hooks !== undefined || Boolean(this.parent?.target.hasHooks);
  }

  get isUsed(): boolean {
    return this.isServed || this.isConsulted;
  }

  get isLogged(): boolean {
    return this.isDownloaded || this.watched.size > 0;
  }

  /** The claims that its own scope uses, and those of all that it follows. */
  get scopeClaims(): string[] {
    return [...(this.scope?.claims ?? []), ...(this.leader?.target.scopeClaims ?? [])];
  }

  /** Throws while an existing table does not fit the module. Nothing is wrong with the request, so it can be sent again. */
  checkUsable(): void {
    if (this.faults.length === 0) return;
    throw new PedlarError(
      'SERVER_UNAVAILABLE',
      `The database no longer fits the module. ${this.faults.join(' ')}`,
    );
  }

  get isServed(): boolean {
    return this.policy.mayRead || this.policy.mayWrite;
  }

  get isDownloaded(): boolean {
    return this.policy.mayRead && this.policy.isCopied;
  }

  get isScoped(): boolean {
    return this.scope !== undefined || Boolean(this.leader?.target.isScoped);
  }

  get parent(): TableLink | undefined {
    return this.leader?.isParent ? this.leader : undefined;
  }

  path(text: string): Path {
    const names = text.split('.');
    if (names.length > LONGEST_PATH)
      throw new PedlarError(
        'INVALID_EXPRESSION',
        `[${text}] goes through more than ${LONGEST_PATH - 1} references.`,
      );
    const links: TableLink[] = [];
    for (const name of names.slice(0, -1)) links.push((links.at(-1)?.target ?? this).linkThrough(name));
    return { links, member: findMember((links.at(-1)?.target ?? this).object, names.at(-1)!) };
  }

  linkThrough(name: string): TableLink {
    const member = findMember(this.object, name);
    const links = linksOf(this.module, this.object);
    const link = linkThrough(links, member);
    if (link) return this.links[links.indexOf(link)]!;
    throw new PedlarError('UNKNOWN_MEMBER', `${this.object.name}.${member.name} references no object.`);
  }
}
