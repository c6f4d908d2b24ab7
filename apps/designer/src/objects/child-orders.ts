// A children entry's `order` names the child's members in brackets, and others through its references.
import { type BusinessObject, type Member, type Module, setKey } from '../state/app.ts';

const TEXT_OR_PATH = /'[^']*'|\[([^\]]*)\]/g;
const TOKENS = /'[^']*'|\[[^\]]*\]|[^]/g;

const isSameName = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Call it while the member still has its old name. */
export function renameInOrders(module: Module, member: Member, name: string): void {
  changeOrders(module, (order, child) =>
    order.replace(TEXT_OR_PATH, (whole, path: string | undefined) =>
      path === undefined ? whole : renamedPath(module, child, path, member, name),
    ),
  );
}

/** `path` in brackets, with `member` under its new name. */
export function renamedPath(
  module: Module,
  object: BusinessObject,
  path: string,
  member: Member,
  name: string,
): string {
  const steps = stepsOf(module, object, path).map((step) => (step.member === member ? name : step.text));
  return `[${steps.join('.')}]`;
}

/** Removes the terms that use the member. Call it while its object still has it. */
export function removeFromOrders(module: Module, member: Member): void {
  changeOrders(module, (order, child) => {
    const usesMember = (term: string): boolean =>
      [...term.matchAll(TEXT_OR_PATH)].some(
        ([, path]) =>
          path !== undefined && stepsOf(module, child, path).some((step) => step.member === member),
      );
    if (!usesMember(order)) return order;
    const others = termsOf(order).filter((term) => !usesMember(term));
    return others.join(',').trim();
  });
}

function changeOrders(module: Module, change: (order: string, child: BusinessObject) => string): void {
  for (const entry of module.objects.flatMap(({ children = [] }) => children)) {
    const child = module.objects.find(({ name }) => name === entry.object);
    if (child && typeof entry.order === 'string') setKey(entry, 'order', change(entry.order, child));
  }
}

/** The parts of a path such as `product.title`, each with the member that it names. */
function stepsOf(
  module: Module,
  child: BusinessObject,
  path: string,
): { text: string; member: Member | undefined }[] {
  // A name that is being typed may have a dot in it for a moment.
  const parts = child.members.some(({ name }) => name === path) ? [path] : path.split('.');
  let object: BusinessObject | undefined = child;
  return parts.map((text) => {
    const member = object?.members.find(({ name }) => isSameName(name, text));
    const listed = object?.references?.find(({ by }) => by.at(-1) === member?.name)?.object;
    object = module.objects.find(({ name }) => name === (member?.references ?? listed));
    return { text, member };
  });
}

/** Splits at the commas that are outside of texts and calls. */
function termsOf(order: string): string[] {
  const terms = [''];
  let depth = 0;
  for (const [token] of order.matchAll(TOKENS)) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === ',' && depth === 0) terms.push('');
    else terms[terms.length - 1] += token;
  }
  return terms;
}
