import { posix } from 'node:path';
import {
  checkModule,
  checkSideBySide,
  describeModule,
  type ModuleFile,
  type ModuleMeta,
  type PedlarError,
} from '@pedlar/schema';
import { checkServable } from '@pedlar/server';
import { faultsOfTask } from '@pedlar/views/checks';
import { parseSync } from 'vite';
import { classSources } from '../generator/module-source.ts';
import { parseJson } from '../read-module.ts';
import { nameOf } from '../vite/app-files.ts';
import { checkLayout } from './check-layout.ts';
import { namesIn, type Source, usesOf } from './lost-names.ts';
import type { ModuleReport, Problem, Report } from './protocol.ts';
import { upgradeBetween } from './upgrade-preview.ts';

/** Judges an app's files, saved or not, with the code that the build, the runtime and the server use. */
export class AppChecker {
  /** Each module as the designer first found it, which is taken to be what devices have. */
  private readonly baselines = new Map<string, ModuleMeta>();
  /** All that any saved module has had. */
  private readonly names = new Set<string>();
  private readonly latest = new Map<string, { text: string; problems: Problem[] }>();

  /** A module counts from when it is first found without faults. Those in `madeHere` have been on no device. */
  notice(saved: readonly Source[], madeHere: ReadonlySet<string>): void {
    for (const file of saved) {
      const module = file.kind === 'module' && readSound(file, []);
      if (!module) continue;
      for (const name of namesIn(module)) this.names.add(name);
      if (!madeHere.has(file.path) && !this.baselines.has(file.path))
        this.baselines.set(file.path, describeModule(module));
    }
  }

  check(files: readonly Source[]): Report {
    const problems: Problem[] = [...namesakes(files, 'layout'), ...namesakes(files, 'task')];
    const modules: Record<string, ModuleReport> = {};
    const metas: ModuleMeta[] = [];
    const lost = new Set(this.names);
    const views = files.filter(({ kind }) => kind === 'layout').map(({ path }) => nameOf(path));
    for (const file of files) {
      const { path, kind } = file;
      if (kind === 'module') {
        const module = readSound(file, problems);
        // What a faulty module has is not known.
        for (const name of module ? namesIn(module) : this.names) lost.delete(name);
        if (module) modules[path] = this.report(path, module, metas, problems);
      } else if (path.endsWith('.json')) {
        const task = readJson(file, problems);
        for (const { path: at, message } of task === undefined ? [] : faultsOfTask(task, views))
          problems.push({ file: path, at, message });
      } else problems.push(...this.checkAlone(file));
    }
    problems.push(...files.flatMap((file) => usesOf([...lost], file)));
    const knownNames = [...this.baselines].map(([path, { objects }]) => [
      path,
      Object.fromEntries(objects.map(({ name, members }) => [name, members.map((member) => member.name)])),
    ]);
    return { problems, modules, knownNames: Object.fromEntries(knownNames) as Report['knownNames'] };
  }

  private report(file: string, module: ModuleFile, others: ModuleMeta[], problems: Problem[]): ModuleReport {
    const meta = describeModule(module);
    try {
      checkSideBySide([...others, meta]);
      others.push(meta);
      for (const message of checkServable(module)) {
        const index = module.objects.findIndex(({ name }) => message.includes(` ${module.code}.${name} `));
        problems.push({ file, at: `$.objects[${index}].sync`, isWarning: true, message });
      }
    } catch (error) {
      const { message, faults } = error as PedlarError;
      problems.push({ file, at: faults[0]?.path ?? '$.code', message: faults[0]?.message ?? message });
    }
    const baseline = this.baselines.get(file);
    const upgrade = baseline && upgradeBetween(baseline, meta);
    if (upgrade && meta.version < upgrade.from + Math.sign(upgrade.steps.length)) {
      const message = `Devices that have version ${upgrade.from} refuse a changed module unless its version is higher.`;
      problems.push({ file, at: '$.version', isWarning: true, message });
    }
    return { classes: classSources(module), upgrade };
  }

  private checkAlone({ path, kind, text }: Source): Problem[] {
    if (this.latest.get(path)?.text !== text)
      this.latest.set(path, {
        text,
        problems: kind === 'layout' ? checkLayout(path, text) : checkScript(path, text),
      });
    return this.latest.get(path)!.problems;
  }
}

function readJson({ path, text }: Source, problems: Problem[]): unknown {
  try {
    return parseJson(text, path);
  } catch (error) {
    const [, line, message] = /:(\d+):\d+ (is not valid JSON.*)$/s.exec((error as Error).message)!;
    return void problems.push({ file: path, line: Number(line), message: `The file ${message}` });
  }
}

function readSound(file: Source, problems: Problem[]): ModuleFile | undefined {
  const module = readJson(file, problems);
  const faults = module === undefined ? [] : checkModule(module);
  problems.push(...faults.map(({ path: at, message }) => ({ file: file.path, at, message })));
  return faults.length === 0 ? (module as ModuleFile | undefined) : undefined;
}

function checkScript(file: string, text: string): Problem[] {
  const [error] = parseSync(file, text).errors;
  const isBareMembers = (): boolean =>
    file.endsWith('.js') && parseSync(file, `export default { ${text}\n}`).errors.length === 0;
  if (!error || isBareMembers()) return [];
  return [
    { file, line: text.slice(0, error.labels[0]?.start ?? 0).split('\n').length, message: error.message },
  ];
}

function namesakes(files: readonly Source[], wanted: Source['kind']): Problem[] {
  const paths = files.filter(({ kind }) => kind === wanted).map(({ path }) => path);
  return paths.flatMap((file) => {
    const first = paths.find((other) => nameOf(other) === nameOf(file))!;
    return first === file
      ? []
      : { file, message: `${first} has the same name as ${posix.basename(file)}. Rename one.` };
  });
}
