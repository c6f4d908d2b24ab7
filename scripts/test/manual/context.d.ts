// What the manual's examples take for granted. Each name has its real type, so a wrong call does not compile.
import type * as api from 'pedlar';
import type * as model from 'pedlar/model';
import type * as generated from './generated/Sales.js';

declare global {
  const Pedlar: typeof api;
  const { start, sql, rescue, openPlatform, serveBridge }: typeof api;
  const { commonRules, configure, i18n, remoteSource, AuthorizationAction, CommandObject }: typeof model;
  const { RuleSeverity, UserInfo, ValidationRule }: typeof model;
  const createServer: typeof import('pedlar/server').createServer;
  const server: import('pedlar/server').Server;
  const AsyncLocalStorage: typeof import('node:async_hooks').AsyncLocalStorage;

  const { Customer, Item, Order, Order: Invoice, Sales: sales }: typeof generated;
  const modules: api.StartOptions['modules'];
  const options: api.StartOptions;
  const order: generated.Order;
  const item: generated.Item;
  const query: api.Query;
  const key: [string];
  const params: unknown[];
  const { discount, role, price, quantity }: Record<string, model.Property>;
  const orderId: model.Property<'orderId', typeof model.DataType.Text>;
  const shipped: model.Property<'shipped', typeof model.DataType.Integer>;
  const user: model.UserInfo;
  const {
    url,
    token,
    password,
    locale,
    where,
    orderBy,
    search,
    customerId,
    encryptionKey,
    newKey,
  }: Record<string, string>;
  const { done, failed, handleRequest }: Record<string, () => void>;
  const { limit, offset }: Record<string, number>;
  const limits: Record<string, number>;
  const secrets: Record<string, string>;
  const backButton: HTMLElement;
}
