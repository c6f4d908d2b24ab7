import type { EnumValue, TypeName } from './value-types.ts';

/** The contents of a module file. docs/modules.md describes each key. */
export interface ModuleFile {
  readonly $schema?: string;
  readonly code: string;
  readonly version: number;
  readonly objects: readonly ObjectFile[];
}

export interface ObjectFile {
  readonly name: string;
  readonly table?: string;
  readonly existing?: boolean;
  readonly schema?: string;
  readonly serverTable?: string;
  readonly members: readonly MemberFile[];
  readonly indexes?: readonly (readonly string[])[];
  readonly unique?: readonly (readonly string[])[];
  readonly search?: readonly string[];
  readonly children?: readonly ChildrenFile[];
  readonly references?: readonly ReferenceFile[];
  readonly sync?: SyncFile;
  readonly renamedFrom?: string | readonly string[];
}

export interface MemberFile {
  readonly name: string;
  // Any text is let through, because TypeScript widens the literals of an imported JSON file.
  readonly type: TypeName | 'Text' | (string & {});
  readonly column?: string;
  readonly key?: boolean;
  readonly references?: string;
  readonly onDelete?: 'cascade' | 'setNull' | (string & {});
  readonly default?: string | number | boolean | object | null;
  readonly setBy?: 'server' | (string & {});
  readonly scale?: number;
  readonly precision?: 'single' | (string & {});
  readonly utc?: boolean;
  readonly values?: readonly EnumValue[];
  readonly required?: boolean;
  readonly allowBlank?: boolean;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly pattern?: string;
  readonly merge?: 'add' | (string & {});
  readonly renamedFrom?: string | readonly string[];
}

export interface ChildrenFile {
  readonly name: string;
  readonly object: string;
  readonly by: readonly string[];
  readonly order?: string;
}

export interface ReferenceFile {
  readonly object: string;
  readonly by: readonly string[];
  readonly onDelete?: 'cascade' | 'setNull' | (string & {});
}

export interface SyncFile {
  readonly direction?: 'down' | 'up' | 'both' | (string & {});
  readonly scope?: string;
  readonly follows?: string;
  readonly remote?: boolean;
  readonly conflict?: 'merge' | 'server' | 'device' | (string & {});
}

export function typeOf(member: MemberFile): TypeName {
  return (member.type === 'Text' ? 'String' : member.type) as TypeName;
}
