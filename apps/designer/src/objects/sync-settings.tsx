import type { VNode } from 'preact';
import { CheckField, Notes, SelectField, TextField } from '../parts/fields.tsx';
import { type BusinessObject, setKey } from '../state/app.ts';
import { problemsOf } from '../state/report.ts';
import type { Subject } from './module-file.ts';

type Sync = NonNullable<BusinessObject['sync']>;

const DIRECTIONS = [
  ['', 'Both ways'],
  ['down', 'Down: devices only read it'],
  ['up', 'Up: devices only send it'],
] as const;
const POLICIES = [
  ['', 'Merge, member by member'],
  ['server', "The server's row wins"],
  ['device', "The device's change wins"],
] as const;

/** Switching sync on again must not drop the scope, which would give every user every row. */
const switchedOff = new Map<string, Sync>();

export function SyncSettings({ path, module, object, at, change }: Subject): VNode {
  const { sync } = object;
  const parent = module.objects.find(({ children }) =>
    children?.some((child) => child.object === object.name),
  );
  if (parent && !sync) return <p class="empty">These are children of {parent.name}, and sync with it.</p>;
  const set =
    <Key extends keyof Sync>(key: Key) =>
    (value: Sync[Key]) =>
      change((own) => setKey(own.sync!, key, value));
  const toggle = (isOn: boolean): void => {
    if (sync) switchedOff.set(path + object.name, sync);
    change((own) => setKey(own, 'sync', isOn ? (switchedOff.get(path + object.name) ?? {}) : undefined));
  };
  const references = object.members
    .filter(
      ({ name, references: target }) => target || object.references?.some(({ by }) => by.at(-1) === name),
    )
    .map(({ name }) => name);
  return (
    <div class="form narrow">
      <CheckField label="Sync with the server" value={sync} onChange={toggle} />
      {!sync && <p class="hint">Its rows stay on the device.</p>}
      {sync && (
        <>
          <SelectField
            label="Direction"
            value={sync.direction === 'both' ? '' : sync.direction}
            options={DIRECTIONS}
            onChange={set('direction')}
          />
          <TextField
            isCode
            label="Scope: which rows are a user's"
            value={sync.scope}
            placeholder="[repId] = :repId"
            onInput={set('scope')}
          />
          <SelectField
            label="It follows"
            value={sync.follows}
            options={[['', 'Nothing'], ...references]}
            onChange={set('follows')}
          />
          {!sync.scope && !sync.follows && <p class="hint">With neither, every user gets every row.</p>}
          <SelectField
            label="In a conflict"
            value={sync.conflict === 'merge' ? '' : sync.conflict}
            options={POLICIES}
            onChange={set('conflict')}
          />
          <CheckField label="Keep it on the server alone" value={sync.remote} onChange={set('remote')} />
        </>
      )}
      <Notes problems={problemsOf(path, `${at}.sync`)} />
    </div>
  );
}
