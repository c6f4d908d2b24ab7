import 'pedlar/pedlar.css';
import { onTestFinished } from 'vitest';
import { openShop } from './shop.js';

/** Starts the shop with views. `steps` are the views of one task, named Task, joined by `next`. */
export async function openScreens({ steps = {}, views = {}, ...options }) {
  const root = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => root.remove());
  const names = Object.keys(steps);
  const routes = names.map((name, index) => [
    name,
    { view: name, routes: { next: names[index + 1] ?? null } },
  ]);
  const tasks = names.length > 0 ? { Task: { start: names[0], steps: Object.fromEntries(routes) } } : {};
  const shop = await openShop({
    root,
    history: false,
    locale: 'en-US',
    tasks,
    views: { Home: { layout: 'home' }, ...steps, ...views },
    ...options,
  });
  return { ...shop, ui: shop.ma.uiManager };
}

export const find = (selector) => document.querySelector(selector);
export const shownView = () => find('.pedlar-page:not([hidden])').dataset.view;
export const dialogText = () => find('dialog[open] p')?.textContent;

/** Shows one layout, and gives its data model too. */
export async function openHome(layout, dataModel, options = {}) {
  let model;
  const Home = (self) => ({ layout, dataModel, view_Show: () => void (model = self._dataModel) });
  return { ...(await openScreens({ views: { Home }, ...options })), model };
}

export const textsOf = (selector) =>
  [...document.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
