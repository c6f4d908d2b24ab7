import { addTracker, configure, settings } from '@pedlar/model';
import { invalidArgument, PedlarError } from '@pedlar/schema';
import { knockoutEngine, prepareKnockout } from './binding/knockout-engine.ts';
import { checkDefinitions } from './check-definitions.ts';
import { Layouts } from './controls/layout.ts';
import type { BindingEngine, DraftStore, Host, TaskDefinition, ViewSource } from './definitions.ts';
import { DraftKeeper } from './drafts/draft.ts';
import { watchTaps } from './frame/after-tap.ts';
import { type DialogOptions, Dialogs } from './frame/dialogs.ts';
import { Frame } from './frame/frame.ts';
import { wordsFor } from './locale/error-words.ts';
import { currentLocale, translate, uiText } from './locale/texts.ts';
import { installJQueryMobile } from './mobile/jquery-mobile.ts';
import { mirrorField } from './mobile/mirror-field.ts';
import { wrapWidgets } from './mobile/wrap-widgets.ts';
import { BrowserHistory } from './navigation/browser-history.ts';
import { Layers } from './navigation/layers.ts';
import { Navigator } from './navigation/navigator.ts';
import { adopt } from './ownership.ts';
import { createManager, type UiManager } from './ui-manager.ts';

interface UiOptions {
  readonly root: string | Element;
  readonly views: Readonly<Record<string, ViewSource>>;
  readonly tasks: Readonly<Record<string, TaskDefinition>>;
  readonly engine: BindingEngine | undefined;
  readonly currency: string | undefined;
  readonly usesHistory: boolean;
}

/** Gives the page `$`, and knockout what Pedlar adds to it. */
export function installLibraries(): void {
  installJQueryMobile((root) => [...wrapWidgets(root)].forEach(mirrorField));
  prepareKnockout();
  watchTaps();
}

/** An app's screen. Constructing it checks the definitions, and shows the empty frame. */
export class Ui {
  readonly manager: UiManager;
  /** Gives a live query to the view whose code is running. */
  readonly adopt = adopt;
  private readonly frame: Frame;
  private readonly layers = new Layers();
  private readonly dialogs: Dialogs;
  private readonly navigator: Navigator;
  private readonly drafts: DraftKeeper;
  private readonly history: BrowserHistory | undefined;
  private readonly stopWatching: () => void;
  private readonly errorsOnScreen = new Set<string>();

  constructor(
    { root, views, tasks, engine = knockoutEngine, currency, usesHistory }: UiOptions,
    private readonly host: Host,
  ) {
    checkDefinitions(views, tasks);
    if (typeof engine?.bind !== 'function') throw invalidArgument('engine', 'an object with bind()', engine);
    if (currency !== undefined && !/^[A-Z]{3}$/.test(currency))
      throw invalidArgument('currency', 'a code such as "EUR"', currency);
    const parent = typeof root === 'string' ? document.querySelector(root) : root;
    if (!(parent instanceof Element)) {
      throw new PedlarError(
        'INVALID_VIEW',
        `The root ${String(root)} is not in the page. Call start() after that element has been parsed.`,
      );
    }
    installLibraries();
    if (engine.tracker) addTracker(engine.tracker);
    if (settings.locale === undefined) configure({ locale: currentLocale() });

    const { layers } = this;
    this.frame = new Frame(parent, {
      back: () => void this.manager.back(),
      next: () => void this.manager.navigate('next'),
    });
    const { beginWork } = this.frame.taps;
    this.stopWatching = host.watchCalls(({ isWrite, finished }) => {
      const end = isWrite ? beginWork() : undefined;
      finished.then(end, () => end?.());
    });
    const dialogs = (this.dialogs = new Dialogs(this.frame.element, layers));
    this.drafts = new DraftKeeper(host, () => this.navigator.draft);
    const stage = {
      container: this.frame.pages,
      host,
      layers,
      layouts: new Layouts(currency),
      engine,
      currency,
      onInput: this.drafts.saveSoon,
      toast: (message: string) => dialogs.toast(message),
      confirm: (message: string, options: DialogOptions) => dialogs.ask(message, true, options),
      beginWork,
    };
    const navigator = (this.navigator = new Navigator({
      views,
      tasks,
      stage,
      dialogs,
      onMoved: (isFirst) => this.moved(isFirst),
    }));
    this.history = usesHistory ? new BrowserHistory(() => this.manager.back()) : undefined;
    layers.onChange = () => this.showPlace();
    this.manager = createManager({
      navigator,
      dialogs,
      host,
      back: async () => !layers.closeTop() && navigator.back(),
      beginWork,
      onChange: () => {
        this.showPlace();
        this.drafts.saveSoon();
      },
    });

    addEventListener('pagehide', this.saveDraft);
    // A callback in a plain script runs when `self` is the window again, and still finds the data model there.
    Object.defineProperty(window, '_dataModel', {
      configurable: true,
      get: () => navigator.page?.view.dataModel,
    });
  }

  get canGoBack(): boolean {
    return this.navigator.depth + this.layers.count > 0;
  }

  /** Shows the step that the user was on, or else Home. A failure is reported, and does not reject. */
  async open(store: DraftStore): Promise<void> {
    const draft = await this.drafts.open(store);
    if (draft) await this.navigator.resume(draft).catch(this.host.report);
    if (!this.navigator.shown) await this.navigator.goHome().catch(this.host.report);
  }

  readonly showError = (error: unknown): void => {
    const message = wordsFor(error);
    if (this.errorsOnScreen.has(message)) return;
    this.errorsOnScreen.add(message);
    void this.dialogs.ask(message, false).then(() => this.errorsOnScreen.delete(message));
  };

  close(): void {
    removeEventListener('pagehide', this.saveDraft);
    this.layers.onChange = () => {};
    this.stopWatching();
    this.drafts.close();
    this.history?.close();
    this.dialogs.close();
    this.navigator.close();
    this.frame.element.remove();
    Reflect.deleteProperty(window, '_dataModel');
  }

  readonly saveDraft = (): void => this.drafts.saveNow();

  private moved(isFirst: boolean): void {
    this.showPlace();
    this.drafts.saveNow();
    if (!isFirst && !this.frame.pages.contains(document.activeElement)) this.frame.focusTitle();
  }

  private showPlace(): void {
    const { shown, depth } = this.navigator;
    if (!shown) return;
    const { view, isNextHidden } = shown.page;
    const { title = view.name, nextLabel } = view.definition;
    const hasNext = shown.run.task.steps[shown.trail.at(-1)!]!.routes?.next !== undefined && !isNextHidden;
    this.frame.show({
      title: translate(title),
      canGoBack: depth > 0 || (this.layers.count > 0 && !this.dialogs.isOpen),
      nextLabel: hasNext ? (nextLabel ? translate(nextLabel) : uiText('next')) : undefined,
    });
    this.history?.setDepth(depth + this.layers.count);
  }
}
