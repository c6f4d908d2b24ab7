import type { Problem } from '@pedlar/tools/designer';
import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { codeOf, kindOf, moduleAt, nameOf, pathsOf, taskAt } from '../state/app.ts';
import { go, type Place, texts } from '../state/edits.ts';
import { report } from '../state/report.ts';
import { descendantsOf, readLayout, valueOf } from '../text/layout-tree.ts';

/** Where a problem is mended, and what to call that place. */
function locate({ file, at = '', line, binding }: Problem): { to: Place; words: string } {
  const words = file + (line ? `:${line}` : '');
  if (kindOf(file) === 'layout') {
    const nodes = descendantsOf(readLayout(texts.value[file] ?? ''));
    const node = nodes.find((candidate) => binding && valueOf(candidate, 'data-bind')?.trim() === binding);
    return { to: node ? { path: file, item: node.id } : { path: file, tab: 'HTML', line }, words };
  }
  const layout = pathsOf('layout').find((path) => codeOf(path) === file);
  if (layout) return { to: { path: layout, tab: 'Code', line }, words };

  const [, item, part, member, rest] = /^\$\.objects\[(\d+)\](?:\.(\w+))?(?:\[(\d+)\])?(.*)/.exec(at) ?? [];
  const object = item && moduleAt(file)?.objects[Number(item)];
  if (object) {
    const tab =
      part === 'sync'
        ? 'Sync'
        : ['indexes', 'unique', 'children', 'search'].includes(part!)
          ? 'Indexes and children'
          : 'Members';
    const inner = part === 'members' && member ? object.members[Number(member)]?.name : part;
    return { to: { path: file, item, tab }, words: `${object.name}${inner ? `.${inner}` : ''}${rest}` };
  }
  const step = Object.keys(taskAt(file)?.steps ?? {}).findIndex((name) =>
    `${at}.`.startsWith(`$.steps.${name}.`),
  );
  if (step >= 0)
    return { to: { path: file, item: String(step) }, words: nameOf(file) + at.slice('$.steps'.length) };
  return {
    to: { path: file, tab: line ? 'Source' : undefined, line },
    words: words + at.replace('$.', ' ').replace('$', ''),
  };
}

export function Problems(): VNode {
  const { problems } = report.value;
  return (
    <section class="problems" aria-label="Problems">
      {problems.length === 0 && (
        <p class="hint">
          <CircleCheck size={14} aria-hidden /> No problems
        </p>
      )}
      {problems.map((problem) => {
        const { to, words } = locate(problem);
        const Icon = problem.isWarning ? TriangleAlert : CircleAlert;
        return (
          <button type="button" onClick={() => go(to)}>
            <Icon size={14} class={problem.isWarning ? 'warning' : 'error'} aria-hidden />
            <b>{words}</b> <span>{problem.message}</span>
          </button>
        );
      })}
    </section>
  );
}
