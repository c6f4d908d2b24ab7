import { CHOICES, randomOf, TONES } from './random-layouts.js';

// Random edits of a model and random input by a user, and what a page shows after each.

const WORDS = ['x', 'tea', 'green tea', 'É<b>', '', '0'];
const STORED = ['first', 'second', 'amount', 'day', 'isOn', 'isOff', 'tone'];
const OBSERVED = ['time', 'choice', 'focus', 'child', 'options', 'picks', 'rows'];
const MOST_ROWS = 4;

/** A business object with the members that the layouts bind. Its rule gives some fields a message. */
export const RECORDS = {
  code: 'Random',
  version: 1,
  objects: [
    {
      name: 'Entry',
      members: [
        { name: 'id', type: 'Integer', key: true },
        { name: 'first', type: 'String', minLength: 2 },
        { name: 'second', type: 'String' },
        { name: 'amount', type: 'Integer' },
        { name: 'day', type: 'Date' },
        { name: 'isOn', type: 'Boolean' },
        { name: 'isOff', type: 'Boolean' },
        { name: 'tone', type: 'String' },
      ],
    },
  ],
};

/** One run of a seed's script. With `Entry`, the records are business objects, and otherwise they hold observables. */
export class Use {
  records = [];

  constructor(seed, ko, Entry) {
    Object.assign(this, { ko, Entry, random: randomOf(seed) });
    this.root = this.record(2, true);
  }

  record(depth, isRoot = false) {
    const { ko, Entry, random } = this;
    const { pick, below, oneIn } = random;
    const id = this.records.length;
    const record = Entry && !isRoot ? new Entry({ id }) : { id };
    this.records.push(record);
    const values = { first: pick(WORDS), second: pick(WORDS), amount: below(100), day: '2027-03-01' };
    Object.assign(values, { isOn: !oneIn(4), isOff: oneIn(3), tone: pick(TONES) });
    // In the data model itself, Pedlar tracks plain members.
    for (const name of STORED) record[name] = Entry ? values[name] : ko.observable(values[name]);
    return Object.assign(record, {
      depth,
      time: ko.observable('2027-03-01T09:30'),
      choice: ko.observable(pick(CHOICES)),
      focus: ko.observable(oneIn(4)),
      options: ko.observableArray([...CHOICES]),
      picks: ko.observableArray([pick(CHOICES)]),
      rows: ko.observableArray(
        Array.from({ length: depth > 0 ? below(4) : 0 }, () => this.record(depth - 1)),
      ),
      child: ko.observable(depth > 0 && !oneIn(4) ? this.record(depth - 1) : null),
      toggle: (data) => this.set(data, 'isOn', !ko.unwrap(data.isOn)),
    });
  }

  /** Makes `model` the root, as a view's data model. */
  moveRootTo(model) {
    this.root = this.records[0] = Object.assign(model, this.root);
  }

  set(record, name, value) {
    if (this.ko.isObservable(record[name])) record[name](value);
    else record[name] = value;
  }

  /** Takes one step, and says what it was. */
  step(page) {
    const { pick, oneIn } = this.random;
    const fields = partsOf(page).filter((part) => isUsable(part) && INPUTS[part.dataset.part]);
    if (fields.length > 0 && oneIn(2)) {
      const field = pick(fields);
      INPUTS[field.dataset.part](field, this.random);
      return `use ${field.dataset.part} ${partsOf(page).indexOf(field)}`;
    }
    const record = oneIn(2) ? this.root : pick(this.records);
    const [name, edit] = pick(Object.entries(this.edits(record)));
    // A list hands over the text of a row that it removes, and never moves the row that has the focus.
    if (document.activeElement.matches('ul[data-part] :is(input, textarea)'))
      leaveAndReturn(document.activeElement);
    edit();
    return `${name} of record ${record.id}`;
  }

  edits(record) {
    const { pick, below, oneIn } = this.random;
    const { rows, depth } = record;
    const set = (name, value) => this.set(record, name, value);
    const flip = (name) => set(name, !this.ko.unwrap(record[name]));
    const anywhere = () => below(rows().length + 1);
    const edits = {
      text: () => set(pick(['first', 'second']), pick(WORDS)),
      amount: () => set('amount', below(900)),
      tone: () => set('tone', pick(TONES)),
      on: () => flip('isOn'),
      off: () => flip('isOff'),
      focus: () => flip('focus'),
      choice: () => set('choice', pick(record.options())),
      picks: () => record.picks(CHOICES.filter(() => oneIn(2))),
      options: () => record.options([...new Set([pick(CHOICES), pick(CHOICES), pick(CHOICES)])]),
      blur: () => document.activeElement.blur(),
    };
    if (depth === 0) return edits;
    return Object.assign(edits, {
      insert: () => rows().length < MOST_ROWS && rows.splice(anywhere(), 0, this.record(depth - 1)),
      push: () => rows().length < MOST_ROWS && rows.push(this.record(depth - 1)),
      remove: () => rows.splice(anywhere(), 1),
      replace: () => rows.splice(below(rows().length || 1), 1, this.record(depth - 1)),
      reverse: () => rows.reverse(),
      rotate: () => rows([...rows().slice(1), ...rows().slice(0, 1)]),
      child: () => record.child(oneIn(3) ? null : this.record(depth - 1)),
    });
  }

  /** Merely showing a select never changes its value in Pedlar, so no value is left outside of its options. */
  keepChoicesListed() {
    for (const { choice, options } of this.records)
      if (choice() !== undefined && !options().includes(choice())) choice(options()[0]);
  }

  snapshot(page) {
    const { ko } = this;
    const plain = (value) =>
      Array.isArray(value) ? value.map(plain).join() : String(value?.id ?? value ?? '');
    return {
      parts: partsOf(page).map((part) =>
        [
          `${part.dataset.part} of record ${ko.dataFor(part)?.id}`,
          valueOf(part),
          part.dataset.part !== 'shown' && part.matches(':disabled') ? 'disabled' : '',
          isRendered(part) ? '' : 'hidden',
          part === document.activeElement ? 'focused' : '',
        ].join(' | '),
      ),
      records: this.records.map((record) =>
        [...STORED, ...OBSERVED].map((name) => `${name}=${plain(ko.unwrap(record[name]))}`).join(' '),
      ),
    };
  }
}

export const isRendered = (element) => element.getClientRects().length > 0;

const partsOf = (page) => [...page.querySelectorAll('[data-part]')];

function isUsable(element) {
  const modal = document.querySelector('dialog:modal');
  const isCovered = element.closest('[inert]') || (modal && !modal.contains(element));
  return isRendered(element) && !element.matches(':disabled') && !isCovered;
}

/** The browser does this at its next frame, which comes at no fixed step. */
export function dropLostFocus() {
  if (!isUsable(document.activeElement)) document.activeElement.blur();
}

function valueOf(part) {
  const kind = part.dataset.part;
  if (kind === 'tick') return part.checked;
  if (kind === 'radios') return part.querySelector(':checked')?.value;
  if (kind === 'select')
    return [...part.options].map(({ text, selected }) => (selected ? `[${text}]` : text));
  if (kind === 'number' || kind === 'stepper') return Number(part.value);
  if (kind === 'group' || kind === 'button') return '';
  return part.matches('input, textarea') ? part.value : part.textContent;
}

/** These are real edits: the browser fires `input` for them, and `change` when the field is left. */
function type(field, text, replaces) {
  field.focus();
  if (document.activeElement !== field) return;
  if (replaces) field.select();
  else field.setSelectionRange(field.value.length, field.value.length);
  for (const character of text)
    if (document.activeElement === field) document.execCommand('insertText', false, character);
}

function leaveAndReturn(field) {
  field.blur();
  field.focus();
}

function choose(field, change) {
  field.focus();
  change();
  for (const name of ['input', 'change']) field.dispatchEvent(new Event(name, { bubbles: true }));
}

function tap(field) {
  field.focus();
  field.click();
}

const INPUTS = {
  text: (field, { pick, oneIn }) => type(field, pick(['a', 'bc', 'ü']), oneIn(2)),
  number: (field, { below }) => type(field, String(1 + below(900)), true),
  stepper(field, random) {
    if (random.oneIn(2)) return INPUTS.number(field, random);
    document.activeElement.blur();
    if (!isUsable(field)) return;
    const more = field.parentElement.querySelector(':scope.pedlar-stepper > [data-action=more]');
    if (more) return more.click();
    field.value = Number(field.value) + 1;
    for (const name of ['input', 'change']) field.dispatchEvent(new Event(name, { bubbles: true }));
  },
  range: (field, { below }) => choose(field, () => (field.value = below(900))),
  day: (field, { below }) => choose(field, () => (field.value = `2027-04-1${below(10)}`)),
  time: (field, { below }) => choose(field, () => (field.value = `2027-04-01T1${below(10)}:15`)),
  tick: tap,
  button: tap,
  radios: (group, { pick }) => tap(pick([...group.querySelectorAll('input')])),
  select(field, { pick }) {
    const option = pick([...field.options]);
    choose(field, () => (option.selected = !field.multiple || !option.selected));
  },
};
