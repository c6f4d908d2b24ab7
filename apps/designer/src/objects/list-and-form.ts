import { layoutPath } from '../layout/view-files.ts';
import {
  type BusinessObject,
  freeName,
  type Member,
  type Module,
  nameOf,
  pathsOf,
  viewNames,
} from '../state/app.ts';
import { listing } from '../state/disk.ts';
import { edit, texts } from '../state/edits.ts';
import { taskPath } from '../tasks/task-files.ts';
import { patchJson } from '../text/json-patch.ts';
import { insertNode } from '../text/layout-edits.ts';
import { readLayout } from '../text/layout-tree.ts';

const CONTROLS: Record<string, string> = {
  Integer: 'number',
  Decimal: 'number',
  Date: 'date',
  DateTime: 'date',
  Enum: 'select',
  Boolean: 'switch',
  Binary: 'signature',
  Timestamp: 'date',
  Json: 'textarea',
};
const KEYWORDS =
  /^(return|class|case|default|delete|export|import|function|new|package|switch|interface|public|static|open|add|remove|view)$/;

const lowerFirst = (name: string): string => name[0]!.toLowerCase() + name.slice(1);
const inWords = (name: string): string => name.replace(/_|(?<=[a-z\d])(?=[A-Z])/g, ' ').toLowerCase();
const capital = (words: string): string => words[0]!.toUpperCase() + words.slice(1);
const plural = (name: string): string =>
  name.replace(/(?<![aeiou])y$/, 'ie').replace(/(s|x|ch|sh)$/, '$1e') + 's';

/** The members that best tell one row from another. */
function headingsOf({ members, search = [] }: BusinessObject): Member[] {
  const rank = ({ name, type, default: initial, references, setBy }: Member): number =>
    initial === 'uuid' || type === 'Binary' || type === 'Json' || references || setBy
      ? 4
      : /^(name|title)$/i.test(name)
        ? 0
        : search.includes(name)
          ? 1
          : type === 'String'
            ? 2
            : 3;
  const ranked = members.toSorted((a, b) => rank(a) - rank(b));
  return ranked.filter((member, index) => index === 0 || (index === 1 && rank(member) < 4));
}

/** Two views, their task and a button on Home, as one step for Undo. `classes` is the generated source, by object. */
export function makeListAndForm(
  module: Module,
  object: BusinessObject,
  classes: Readonly<Record<string, string>>,
): void {
  const [list, form] = ['List', 'Form'].map((kind) => freeName(object.name + kind, viewNames.value)) as [
    string,
    string,
  ];
  const task = freeName(plural(object.name), pathsOf('task').map(nameOf));
  const writer = new ViewWriter(module, object, classes, layoutPath(list));
  const home = pathsOf('layout').find((path) => nameOf(path) === 'Home') ?? layoutPath('Home');
  const root = readLayout(texts.value[home] ?? '');
  const button = `<pedlar-button data-bind="click: () => $ma.uiManager.launchTask('${task}')">${capital(inWords(plural(object.name)))}</pedlar-button>`;
  const steps = {
    list: { view: list, routes: { edit: 'form' } },
    form: { view: form, routes: { next: 'list' } },
  };
  edit(
    {
      [layoutPath(list)]: writer.listLayout(),
      [layoutPath(list).replace(/html$/, 'ts')]: writer.listCode(list),
      [layoutPath(form)]: writer.formLayout(),
      [layoutPath(form).replace(/html$/, 'ts')]: writer.formCode(form),
      [taskPath(task)]: patchJson('', { start: 'list', steps }),
      [home]: insertNode(texts.value[home] ?? '', { parent: root, index: root.children.length }, button).text,
    },
    { path: layoutPath(list) },
  );
}

class ViewWriter {
  private readonly one: string;
  private readonly many: string;
  private readonly words: string;
  /** The references that a select can offer, with what they lead to. */
  private readonly choices: Map<Member, BusinessObject>;

  constructor(
    private readonly module: Module,
    private readonly object: BusinessObject,
    private readonly classes: Readonly<Record<string, string>>,
    private readonly path: string,
  ) {
    this.one = lowerFirst(object.name).replace(KEYWORDS, '$&Item');
    this.many = plural(lowerFirst(object.name));
    this.words = inWords(object.name);
    this.choices = new Map(
      object.members.flatMap((member) => {
        const target = module.objects.find(({ name }) => name === member.references);
        return target?.members.filter(({ key }) => key).length === 1 && !target.sync?.remote
          ? [[member, target]]
          : [];
      }),
    );
  }

  listLayout(): string {
    const [first, second] = headingsOf(this.object).map(({ name }) =>
      `$data.${name}`.replace(/^\$data\.(?!(return|class|case|default|delete|new|in|for|if)$)/, ''),
    );
    return `<pedlar-button id="add" primary icon="plus" data-bind="click: add">New ${this.words}</pedlar-button>
<pedlar-list id="${this.many}" inset${this.object.search?.length ? ' search' : ''} split-icon="delete" data-bind="list: ${this.many}">
  <a data-bind="click: $parent.open">
    <h2 data-bind="text: ${first}"></h2>${second ? `\n    <p data-bind="text: ${second}"></p>` : ''}
  </a>
  <a data-bind="click: $parent.remove">Delete</a>
</pedlar-list>
`;
  }

  listCode(view: string): string {
    const { one, words } = this;
    const Class = this.classOf(this.object);
    return `${this.imports(Class)}

class ${view}Model {
  readonly ${this.many} = ${Class}.live({ order: '[${headingsOf(this.object)[0]!.name}]' });

  readonly add = (): Promise<void> => this.edit(new ${Class}());

  /** The form gets a copy, so that going back from it leaves the list as it was. */
  readonly open = (${one}: ${Class}): Promise<void> => this.edit(${Class}.fetch(${this.object.members
    .filter(({ key }) => key)
    .map(({ name }) => `${one}.${name}`)
    .join(', ')})!);

  readonly remove = async (${one}: ${Class}): Promise<void> => {
    if (await $ma.uiManager.confirm('Delete this ${words}?', { destructive: true })) await ${one}.del();
  };

  private async edit(${one}: ${Class}): Promise<void> {
    await $ma.uiManager.context.set('${one}', ${one});
    await $ma.uiManager.navigate('edit');
  }
}

export default view({ title: '${capital(plural(words))}', dataModel: ${view}Model });
`;
  }

  formLayout(): string {
    const fields = this.object.members
      .filter((member) => member.default !== 'uuid' && !(member.key && member.setBy))
      .map((member) => {
        const { name, type, maxLength = 0 } = member;
        const target = this.choices.get(member);
        const tag = `pedlar-${target ? 'select' : (CONTROLS[type] ?? (maxLength > 200 ? 'textarea' : 'text'))}`;
        const options =
          target &&
          `options: ${name}Choices, optionsText: '${headingsOf(target)[0]!.name}', optionsValue: '${target.members.find(({ key }) => key)!.name}', optionsCaption: '', `;
        const label = capital(inWords(target ? name.replace(/(?<=.)(Id|Code|Number)$/, '') : name));
        return `<${tag} id="${name}" label="${label}" data-bind="${options ?? ''}${type === 'Boolean' ? 'checked' : 'value'}: ${this.one}.${name}"></${tag}>\n`;
      });
    return fields.join('');
  }

  formCode(view: string): string {
    const { one } = this;
    const Class = this.classOf(this.object);
    const used = [...new Set(this.choices.values())].map((target) => this.classOf(target));
    const choices = [...this.choices].map(
      ([{ name }, target]) =>
        `\n  readonly ${name}Choices = ${this.classOf(target)}.fetchAll({ order: '[${headingsOf(target)[0]!.name}]' });`,
    );
    return `${this.imports(...(used.includes(Class) ? used : [`type ${Class}`, ...used]))}

class ${view}Model {
  ${one}!: ${Class};${choices.join('')}
}

export default view({
  title: '${capital(this.words)}',
  nextLabel: 'Save',
  dataModel: ${view}Model,
  view_Load() {
    this._dataModel.${one} = $ma.uiManager.context.get<${Class}>('${one}')!;
  },
  view_Validate() {
    return this._dataModel.${one}.isValid();
  },
  view_Commit() {
    return this._dataModel.${one}.save();
  },
});
`;
  }

  /** The generator changes a name that TypeScript keeps for itself. */
  private classOf({ name }: BusinessObject): string {
    return /export class (\S+)/.exec(this.classes[name]!)![1]!;
  }

  private imports(...names: string[]): string {
    const generated = `${'../'.repeat(this.path.split('/').length - 1)}${listing.value!.generated}/${this.module.code}.js`;
    return `import { view } from 'pedlar';\nimport { ${names.join(', ')} } from '${generated}';`;
  }
}
