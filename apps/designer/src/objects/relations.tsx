import { Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button, Notes, SelectField, TextField } from '../parts/fields.tsx';
import { type BusinessObject, freeName, setKey } from '../state/app.ts';
import { problemsOf } from '../state/report.ts';
import type { Subject } from './module-file.ts';

interface ChoiceProps {
  readonly label: string;
  readonly of: BusinessObject | undefined;
  readonly chosen: readonly string[];
  onChange(names: string[]): void;
}

/** Members in an order that matters. */
function MemberChoice({ label, of, chosen, onChange }: ChoiceProps): VNode {
  const free = of?.members.map(({ name }) => name).filter((name) => !chosen.includes(name)) ?? [];
  return (
    <div class="chips" role="group" aria-label={label}>
      {chosen.map((name, index) => (
        <button type="button" title={`Take ${name} out`} onClick={() => onChange(chosen.toSpliced(index, 1))}>
          {name} ×
        </button>
      ))}
      <SelectField
        isBare
        label={`Add a member to ${label}`}
        value=""
        options={[['', 'Add a member…'], ...free]}
        onChange={(name) => onChange([...chosen, name])}
      />
    </div>
  );
}

export function Relations(subject: Subject): VNode {
  const { path, object, at, change } = subject;
  return (
    <div class="form">
      <h2>Search</h2>
      <p class="hint">
        The members that a list's search box looks in. They also sort without regard to case and accents.
      </p>
      <MemberChoice
        label="the search"
        of={object}
        chosen={object.search ?? []}
        onChange={(names) => change((own) => setKey(own, 'search', names))}
      />
      <Notes problems={problemsOf(path, `${at}.search`)} />

      <h2>Indexes</h2>
      <p class="hint">Keys and references are indexed without being asked.</p>
      <MemberLists subject={subject} of="indexes" noun="index" />

      <h2>Unique</h2>
      <p class="hint">No two rows may have the same values in all the members of a list.</p>
      <MemberLists subject={subject} of="unique" noun="unique list" />

      <h2>Children</h2>
      <p class="hint">
        Collections that are fetched, saved and deleted with this object, such as an order's lines.
      </p>
      <Children {...subject} />
    </div>
  );
}

interface ListsProps {
  readonly subject: Subject;
  readonly of: 'indexes' | 'unique';
  /** What one list is called. */
  readonly noun: string;
}

/** The last list is empty, and becomes a new one. */
function MemberLists({ subject: { path, object, at, change }, of: key, noun }: ListsProps): VNode {
  const setList = (index: number, names: string[]): void =>
    change((own) =>
      setKey(own, key, (own[key] ?? []).toSpliced(index, 1, ...(names.length > 0 ? [names] : []))),
    );
  return (
    <>
      {[...(object[key] ?? []), []].map((names, index) => (
        <MemberChoice
          key={index}
          label={names.length > 0 ? `${noun} ${index + 1}` : `a new ${noun}`}
          of={object}
          chosen={names}
          onChange={(next) => setList(index, next)}
        />
      ))}
      <Notes problems={problemsOf(path, `${at}.${key}`)} />
    </>
  );
}

function Children({ path, module, object, at, change }: Subject): VNode {
  const others = module.objects.filter((other) => other !== object);
  const objectNamed = (name: string): BusinessObject | undefined =>
    module.objects.find((other) => other.name === name);
  /** The child's members that look as if they hold this object's key. */
  const guessBy = (child: BusinessObject | undefined): string[] =>
    child?.members
      .filter(
        ({ name, references }) =>
          references === object.name || name.toLowerCase() === `${object.name.toLowerCase()}id`,
      )
      .map(({ name }) => name) ?? [];
  const add = (): void =>
    change((own) => {
      const child = others.find((other) => guessBy(other).length > 0) ?? others[0]!;
      const name = freeName(
        'lines',
        [...own.members, ...(own.children ?? [])].map((taken) => taken.name),
      );
      own.children = [...(own.children ?? []), { name, object: child.name, by: guessBy(child) }];
    });
  return (
    <>
      {object.children?.map((child, index) => {
        const set = (values: Partial<typeof child>): void =>
          change((own) => Object.assign(own.children![index]!, values));
        const setOrder = (order: string): void =>
          change((own) => setKey(own.children![index]!, 'order', order.trim() && order));
        const setObject = (name: string): void =>
          change((own) => {
            const entry = own.children![index]!;
            entry.object = name;
            entry.by = guessBy(objectNamed(name));
            // It names the members of the other object.
            delete entry.order;
          });
        return (
          <div key={index} class="card">
            <div class="form-row">
              <TextField isCode label="Collection" value={child.name} onInput={(name) => set({ name })} />
              <SelectField
                label="Of"
                value={child.object}
                options={others.map(({ name }) => name)}
                onChange={setObject}
              />
              <TextField
                isCode
                label="Order"
                value={child.order}
                placeholder="[member] desc"
                onInput={setOrder}
              />
              <Button
                icon={Trash2}
                label={`Delete ${child.name}`}
                onClick={() => change((own) => setKey(own, 'children', own.children!.toSpliced(index, 1)))}
              />
            </div>
            <p class="hint">
              The members of {child.object} that hold the key of {object.name}
            </p>
            <MemberChoice
              label={`the link of ${child.name}`}
              of={objectNamed(child.object)}
              chosen={child.by}
              onChange={(by) => set({ by })}
            />
            <Notes problems={problemsOf(path, `${at}.children[${index}]`)} />
          </div>
        );
      })}
      <Button icon={Plus} disabled={others.length === 0} onClick={add}>
        Add children
      </Button>
    </>
  );
}
