import type { ModelType } from '@pedlar/model';
import { findMember } from '@pedlar/orm/portable';
import {
  keysOf,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  PedlarError,
  quoteName,
} from '@pedlar/schema';
import { type Policy, policyOf } from '@pedlar/sync/protocol';
import type { Expression, OrderTerm } from '../expression/parse.ts';

const LONGEST_PATH = 6;

export interface TableLink {
  readonly members: readonly MemberMeta[];
  readonly target: Table;
  readonly isParent: boolean;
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
  /** Quoted, and with its schema. */
  readonly name: string;
  readonly keys: readonly MemberMeta[];
  readonly policy: Policy;
  readonly links: TableLink[] = [];
  scope:
    | { readonly expression: Expression; readonly paths: readonly Path[]; readonly claims: readonly string[] }
    | undefined;
  /** Its parent, or what it follows. */
  leader: TableLink | undefined;
  /** The members that some scope depends on. */
  readonly watched = new Set<MemberMeta>();
  /** Each chain of references at whose end a change can move one of its rows into or out of a scope. */
  readonly dependencies: (readonly TableLink[])[] = [];
  /** For children: the order that their parent gives them. */
  order: readonly OrderTerm[] = [];
  type!: ModelType;
  hasCustomRules = false;

  constructor(
    readonly module: ModuleMeta,
    readonly object: ObjectMeta,
    schema: string,
  ) {
    this.id = `${module.code}.${object.name}`;
    this.name = `${quoteName(schema)}.${quoteName(object.table)}`;
    this.keys = keysOf(object);
    this.policy = policyOf(module, object);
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
    const links = this.links.filter(({ members }) => members.includes(member));
    const link = links.find(({ target }) => target.object.name === member.references) ?? links[0];
    if (link) return link;
    throw new PedlarError('UNKNOWN_MEMBER', `${this.object.name}.${member.name} references no object.`);
  }
}
