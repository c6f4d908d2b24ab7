import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Button, CheckField, Notes, SelectField, TextField } from '../parts/fields.tsx';
import { freeName, type Member, setKey } from '../state/app.ts';
import { problemsOf, report } from '../state/report.ts';
import { canBeCounter, dropImpossibleCounter } from './counters.ts';
import { isShownInRules, MemberRules, retype, summaryOf, TYPES } from './member-rules.tsx';
import type { Subject } from './module-file.ts';
import { removeMember, renameMember, renameObject } from './renaming.ts';

/** With two of one name, what refers to either would be mixed up for good. */
const takenAmong = (all: readonly { name: string }[], own: object) => (typed: string) =>
  all.some((other) => other !== own && other.name.toLowerCase() === typed.toLowerCase())
    ? 'That name is taken.'
    : undefined;

export function Members(subject: Subject): VNode {
  const { path, object, at, change } = subject;
  const table = useRef<HTMLTableElement>(null);
  const [open, setOpen] = useState<number | undefined>(undefined);
  const [focused, setFocused] = useState<{ row: number; selector: string } | undefined>(undefined);
  useEffect(() => {
    const control =
      focused && table.current!.tBodies[focused.row]?.querySelector<HTMLElement>(focused.selector);
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  }, [focused]);

  const add = (): void => {
    change(({ members }) =>
      members.push({
        name: freeName(
          'member',
          members.map(({ name }) => name),
        ),
        type: 'String',
      }),
    );
    setFocused({ row: object.members.length, selector: 'input' });
  };
  const move = (from: number, to: number): void => {
    change(({ members }) => members.splice(to, 0, ...members.splice(from, 1)));
    setOpen(to);
    setFocused({ row: to, selector: `[title^="Move"][title$="${to < from ? 'up' : 'down'}"]` });
  };
  const known = report.value.knownNames[path] ?? {};
  return (
    <div class="form">
      <div class="form-row">
        <TextField
          label="Object name"
          refuse={takenAmong(subject.module.objects, object)}
          value={object.name}
          problems={problemsOf(path, `${at}.name`)}
          onInput={(name) => change((own, module) => renameObject(module, own, name, known))}
        />
        <TextField
          label="Table"
          value={object.table}
          placeholder={object.name}
          problems={problemsOf(path, `${at}.table`)}
          onInput={(name) => change((own) => setKey(own, 'table', name))}
        />
      </div>
      <table ref={table} class="members">
        <thead>
          <tr>
            <th>Member</th>
            <th>Type</th>
            <th>Key</th>
            <th>Required</th>
            <th>References</th>
            <th>Rules</th>
          </tr>
        </thead>
        {object.members.map((member, index) => (
          <MemberRow
            key={index}
            subject={subject}
            member={member}
            index={index}
            isOpen={open === index}
            setOpen={(isOpen) => setOpen(isOpen ? index : undefined)}
            move={(to) => move(index, to)}
          />
        ))}
      </table>
      <Notes problems={problemsOf(path).filter((problem) => problem.at === `${at}.members`)} />
      <Button icon={Plus} onClick={add}>
        Add member
      </Button>
    </div>
  );
}

interface RowProps {
  readonly subject: Subject;
  readonly member: Member;
  readonly index: number;
  readonly isOpen: boolean;
  setOpen(isOpen: boolean): void;
  move(to: number): void;
}

function MemberRow({ subject, member, index, isOpen, setOpen, move }: RowProps): VNode {
  const { path, module, object } = subject;
  const at = `${subject.at}.members[${index}]`;
  const change = (work: (own: Member) => unknown): void =>
    subject.change(({ members }) => work(members[index]!));
  const redefine = (work: (own: Member) => unknown): void =>
    subject.change((own) => {
      work(own.members[index]!);
      dropImpossibleCounter(own, own.members[index]!);
    });
  const problems = problemsOf(path, at);
  const known = report.value.knownNames[path] ?? {};
  const { name } = member;

  const reference = (target: string): void =>
    redefine((own) => {
      setKey(own, 'references', target);
      const [key, second] =
        module.objects.find((other) => other.name === target)?.members.filter((other) => other.key) ?? [];
      if (key && !second) retype(own, key.type, path + object.name);
    });
  return (
    <tbody class={isOpen ? 'open' : ''}>
      <tr>
        <td>
          <TextField
            isBare
            isCode
            label={`Name of member ${index + 1}`}
            refuse={takenAmong(object.members, member)}
            value={name}
            problems={problemsOf(path, `${at}.name`)}
            onInput={(typed) =>
              subject.change((own, all) => renameMember(all, own, own.members[index]!, typed, known))
            }
          />
        </td>
        <td>
          <SelectField
            isBare
            label={`Type of ${name}`}
            value={member.type}
            options={TYPES}
            onChange={(type) => (
              redefine((own) => retype(own, type, path + object.name)),
              type === 'Enum' && setOpen(true)
            )}
          />
        </td>
        <td>
          <CheckField
            isBare
            label={`${name} is a key`}
            value={member.key}
            onChange={(isOn) => redefine((own) => setKey(own, 'key', isOn))}
          />
        </td>
        <td>
          {!member.key && (
            <CheckField
              isBare
              label={`${name} is required`}
              value={member.required}
              onChange={(isOn) => change((own) => setKey(own, 'required', isOn))}
            />
          )}
        </td>
        <td>
          <SelectField
            isBare
            label={`What ${name} references`}
            value={member.references}
            options={['', ...module.objects.map((other) => other.name)]}
            problems={problemsOf(path, `${at}.references`)}
            onChange={reference}
          />
        </td>
        <td>
          <div class="rules">
            <button
              type="button"
              class="summary"
              aria-expanded={isOpen}
              title={`Rules of ${name}`}
              onClick={() => setOpen(!isOpen)}
            >
              {isOpen ? <ChevronDown size={14} aria-hidden /> : <ChevronRight size={14} aria-hidden />}
              <span>{summaryOf(member)}</span>
            </button>
            <Button
              icon={Trash2}
              label={`Delete ${name}`}
              onClick={() => (setOpen(false), subject.change((own, all) => removeMember(all, own, index)))}
            />
          </div>
        </td>
      </tr>
      {(isOpen || problems.length > 0) && (
        <tr>
          <td colSpan={6} class="details">
            {isOpen && (
              <div class="form-row">
                <MemberRules
                  member={member}
                  canBeCounter={canBeCounter(object, member)}
                  problemsAt={(key) => problemsOf(path, `${at}.${key}`)}
                  change={change}
                />
                <div class="commands">
                  <Button
                    icon={ArrowUp}
                    label={`Move ${name} up`}
                    disabled={index === 0}
                    onClick={() => move(index - 1)}
                  />
                  <Button
                    icon={ArrowDown}
                    label={`Move ${name} down`}
                    disabled={index === object.members.length - 1}
                    onClick={() => move(index + 1)}
                  />
                </div>
              </div>
            )}
            <Notes
              problems={problems.filter(
                (problem) => !isOpen || !isShownInRules(problem.at!.slice(at.length + 1)),
              )}
            />
          </td>
        </tr>
      )}
    </tbody>
  );
}
