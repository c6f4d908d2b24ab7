const ALL_BUT_EXECUTE = ['dataCreate', 'dataFetch', 'dataInsert', 'dataUpdate', 'dataRemove'];

const kind = (
  traits: { isEditable?: true; isRoot?: true; isCollection?: true },
  portal: readonly string[],
): Traits => ({
  isEditable: false,
  isRoot: false,
  isCollection: false,
  ...traits,
  portal,
});

export interface Traits {
  /** Its properties can be assigned, or its items changed. */
  readonly isEditable: boolean;
  readonly isRoot: boolean;
  readonly isCollection: boolean;
  /** The portal functions that it has. */
  readonly portal: readonly string[];
}

export const KINDS = {
  EditableRootModel: kind({ isEditable: true, isRoot: true }, ALL_BUT_EXECUTE),
  EditableRootCollection: kind({ isEditable: true, isRoot: true, isCollection: true }, ['dataFetch']),
  EditableChildModel: kind({ isEditable: true }, ALL_BUT_EXECUTE),
  EditableChildCollection: kind({ isEditable: true, isCollection: true }, []),
  ReadOnlyRootModel: kind({ isRoot: true }, ['dataFetch']),
  ReadOnlyChildModel: kind({}, ['dataFetch']),
  ReadOnlyRootCollection: kind({ isRoot: true, isCollection: true }, ['dataFetch']),
  ReadOnlyChildCollection: kind({ isCollection: true }, []),
  CommandObject: kind({ isEditable: true, isRoot: true }, ['dataExecute']),
};

export type Kind = keyof typeof KINDS;
