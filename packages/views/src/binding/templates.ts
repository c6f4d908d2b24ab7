import ko from 'knockout';
import { BARE_FIELDS, wrapWidgets } from '../mobile/wrap-widgets.ts';
import { type PageScope, scopeOf } from './scope.ts';

// A layout's controls and widgets are prepared before it is bound. Named templates, components and markup that code
// has added are not part of it. Their nodes are prepared here, before knockout notes their positions.

interface TemplateEngine {
  renderTemplateSource(source: object, context: ko.BindingContext, ...rest: unknown[]): Node[];
}

function prepare(nodes: readonly Node[], scope: PageScope | undefined): Node[] {
  const fragment = new DocumentFragment();
  fragment.append(...nodes);
  scope?.renderControls(fragment);
  wrapWidgets(fragment);
  return [...fragment.childNodes];
}

/** `parent` is an element or a virtual one. */
function prepareChildren(parent: Node, scope: PageScope | undefined): void {
  const nodes = prepare([...ko.virtualElements.childNodes(parent)], scope);
  ko.virtualElements.setDomNodeChildren(parent, nodes);
}

/** For a block that is about to be repeated. It needs this only if code has put it into the page. */
export function prepareBlock(block: Node, scope: PageScope | undefined): void {
  const isBare = (node: Node): boolean =>
    node instanceof Element && (node.matches(BARE_FIELDS) || node.querySelector(BARE_FIELDS) !== null);
  if (block.parentElement?.closest('.pedlar-page') && [...ko.virtualElements.childNodes(block)].some(isBare))
    prepareChildren(block, scope);
}

export function prepareTemplates(): void {
  const engine = ko.nativeTemplateEngine.prototype as unknown as TemplateEngine;
  const { renderTemplateSource } = engine;
  engine.renderTemplateSource = function (source, context, ...rest): Node[] {
    const nodes = renderTemplateSource.call(this, source, context, ...rest);
    const scope = context && scopeOf(context);
    const [options] = rest as [{ nodes?: unknown }?];
    const isBlock = source instanceof ko.templateSources.anonymousTemplate && !options?.nodes;
    return scope && !isBlock ? prepare(nodes, scope) : nodes;
  };

  const { get } = ko.components;
  const getPrepared: typeof get = (name, callback) =>
    get(name, (component, config) => callback(component && withPreparation(component), config));
  Object.assign(ko.components, { get: getPrepared });
}

/** knockout makes a component's view model after it has copied the template, and before it binds that. */
function withPreparation(component: ko.components.Component): ko.components.Component {
  return {
    ...component,
    createViewModel(parameters, info) {
      const context = ko.contextFor(info.element);
      const scope = context && scopeOf(context);
      if (scope) prepareChildren(info.element, scope);
      return component.createViewModel ? component.createViewModel(parameters, info) : parameters;
    },
  };
}
