import { Trash2, WandSparkles } from 'lucide-preact';
import type { VNode } from 'preact';
import { CodeEditor } from '../parts/code-editor.tsx';
import { EditorFrame } from '../parts/editor-frame.tsx';
import { Button } from '../parts/fields.tsx';
import type { Module } from '../state/app.ts';
import { go, place, texts } from '../state/edits.ts';
import { problemsOf, report } from '../state/report.ts';
import { listing } from '../state/disk.ts';
import { makeListAndForm } from './list-and-form.ts';
import { Members } from './members.tsx';
import { changerOf, type Subject } from './module-file.ts';
import { Relations } from './relations.tsx';
import { SyncSettings } from './sync-settings.tsx';
import { isRisky, UpgradePreview } from './upgrade-preview.tsx';

export function ObjectEditor({
  path,
  module,
  index,
}: {
  path: string;
  module: Module;
  index: number;
}): VNode {
  const changeModule = changerOf(path);
  const [object, at] = [module.objects[index]!, `$.objects[${index}]`];
  const subject: Subject = {
    path,
    module,
    object,
    at,
    change: (work) => changeModule((own) => work(own.objects[index]!, own)),
  };
  const source = report.value.modules[path]?.classes[object.name];
  const isFaulty = (...parts: string[]): boolean =>
    parts.some((part) => problemsOf(path, `${at}.${part}`).length > 0);
  const losses = report.value.modules[path]?.upgrade?.steps.filter(({ risk }) => risk === 'data') ?? [];

  const tabs = {
    Members: () => (
      <>
        {losses.length > 0 && (
          <div class="banner" role="alert">
            <span>Data could be lost: {losses.map(({ words }) => words).join(' ')}</span>
            <Button onClick={() => go({ ...place.value, tab: 'Upgrade' })}>See the upgrade</Button>
          </div>
        )}
        <Members {...subject} />
      </>
    ),
    'Indexes and children': () => <Relations {...subject} />,
    Sync: () => <SyncSettings {...subject} />,
    Class: () => <GeneratedClass code={module.code} source={source} />,
    Upgrade: () => <UpgradePreview path={path} module={module} />,
  };
  const marked = [
    isFaulty('members') && 'Members',
    isFaulty('indexes', 'unique', 'children', 'search') && 'Indexes and children',
    isFaulty('sync') && 'Sync',
    isRisky(path) && 'Upgrade',
  ];
  return (
    <EditorFrame kind="Object" name={object.name} tabs={tabs} marked={marked}>
      <Button
        icon={WandSparkles}
        disabled={!source}
        onClick={() => makeListAndForm(module, object, report.value.modules[path]!.classes)}
      >
        Make a list and a form
      </Button>
      <Button
        icon={Trash2}
        label="Delete object"
        onClick={() => changeModule((own) => own.objects.splice(index, 1), { path })}
      />
    </EditorFrame>
  );
}

function GeneratedClass({ code, source }: { code: string; source: string | undefined }): VNode {
  if (!source) return <p class="empty">The class is shown once the module has no faults.</p>;
  const custom = `${listing.value!.generated}/${code}.custom.ts`;
  return (
    <div class="stack">
      <div class="banner quiet">
        <span>This is generated. Rules and members of your own go into {custom}.</span>
        <Button disabled={!(custom in texts.value)} onClick={() => go({ path: custom })}>
          Edit that file
        </Button>
      </div>
      <CodeEditor label="Generated class" language="script" text={source} />
    </div>
  );
}
