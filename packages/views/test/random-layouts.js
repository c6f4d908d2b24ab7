// Random layouts, each as a pair: one with Pedlar's controls, and its twin in plain HTML for plain knockout.
// Every element that is compared has `data-part`, whose value says what a user can do with it.

export const CHOICES = ['red', 'green', 'blue', 'grey'];
export const TONES = ['low', 'mid', 'high'];
const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % count;
  };
  return { below, pick: (items) => items[below(items.length)], oneIn: (count) => below(count) === 0 };
}

const same = (html) => ({ own: html, plain: html });
const join = (pairs, gap = '') => ({
  own: pairs.map(({ own }) => own).join(gap),
  plain: pairs.map(({ plain }) => plain).join(gap),
});
const around = (open, { own, plain }, close) => ({ own: open + own + close, plain: open + plain + close });

/** `components` gets the name of each component, whose template is the element with that id. */
export function randomLayout(random) {
  const { below, pick, oneIn } = random;
  const templates = [];
  const components = [];
  const caption = oneIn(2) ? ", optionsCaption: 'Choose'" : '';
  let count = 0;
  let listDepth = 0;

  const flag = () => pick(['isOn', 'isOff', 'isOn', '$root.isOn']);
  const text = () => pick(['first', 'second', '$root.first']);
  const typed = (name) =>
    pick([`value: ${name}`, `textInput: ${name}`, `value: ${name}, valueUpdate: 'input'`]);

  /** The bindings that act on an element itself. */
  function extras({ canDisable = true, canFocus = true } = {}) {
    const hiding = [`visible: ${flag()}`, `hidden: ${flag()}`, `css: { gone: ${flag()} }`];
    hiding.push(`attr: { hidden: ${flag()} }`, `style: { display: ko.unwrap(${flag()}) ? '' : 'none' }`);
    return [
      oneIn(3) && pick(hiding),
      canDisable && oneIn(5) && `${pick(['enable', 'disable'])}: ${flag()}`,
      // A new row of a list takes the focus when it asks for it. `foreach` gives it back.
      canFocus && listDepth === 0 && oneIn(8) && 'hasFocus: focus',
    ].filter(Boolean);
  }
  const tag = (name, part, bindings, attributes = '', content = '') => {
    const end = name === 'input' || name === 'img' ? '' : `${content}</${name}>`;
    return `<${name} data-part="${part}" ${attributes} data-bind="${bindings.join(', ')}">${end}`;
  };
  const plainField = (name, part, binding, attributes, content) =>
    same(tag(name, part, [binding, ...extras()], attributes, content));
  const control = (
    kind,
    twin,
    part,
    binding,
    { attributes, content, twinBinding = binding, ...can } = {},
  ) => {
    const more = extras(can);
    return {
      own: tag(`pedlar-${kind}`, part, [binding, ...more], `label="L" ${can.ownAttributes ?? ''}`, content),
      plain: tag(twin, part, [twinBinding, ...more], attributes, content),
    };
  };
  const shown = { canDisable: false, canFocus: false };
  const optionsOf = (values) => values.map((value) => `<option value="${value}">${value}</option>`).join('');
  const labelled = (input) => {
    const id = `field${++count}`;
    const label = `<label for="${id}">L</label>`;
    const named = input.replace('<input', `<input id="${id}"`);
    return same(pick([input, `<label>${input} L</label>`, `${named} ${label}`, label + named]));
  };
  const tick = (type, binding, attributes = '') =>
    labelled(plainField('input', 'tick', binding, `type="${type}" ${attributes}`).own);

  const LEAVES = [
    () => plainField('input', 'text', typed(text())),
    () => plainField('input', 'text', typed(text()), `type="${pick(['search', 'tel', 'password', 'url'])}"`),
    () => plainField('input', 'text', typed(text()), pick(['data-role="none"', 'data-clear-btn="true"'])),
    () => same(`<label>L ${plainField('input', 'text', typed(text())).own}</label>`),
    () => plainField('textarea', 'text', typed(text())),
    () => plainField('input', 'number', typed('amount'), 'type="number"'),
    () => plainField('input', 'range', 'value: amount', 'type="range" max="999"'),
    () => plainField('input', 'day', 'value: day', 'type="date"'),
    () => plainField('input', 'time', 'value: time', 'type="datetime-local"'),
    () => plainField('input', 'shown', `value: ${text()}`, 'type="hidden"'),
    () => plainField('input', 'button', 'click: toggle', 'type="button" value="B"'),
    () => plainField('button', 'button', 'click: toggle', '', 'B'),
    () => tick('checkbox', `checked: ${flag()}`),
    () => tick('checkbox', 'checked: picks', `value="${pick(CHOICES)}"`),
    () => plainField('input', 'tick', `checked: ${flag()}`, 'type="checkbox" data-role="flipswitch"'),
    () => join(TONES.map((tone) => tick('radio', 'checked: tone', `value="${tone}"`))),
    () => plainField('select', 'select', `options: options, value: choice${caption}`),
    () => plainField('select', 'select', 'value: tone', '', optionsOf(TONES)),
    () => plainField('select', 'select', 'selectedOptions: picks', 'multiple', optionsOf(CHOICES)),
    () => same(tag('b', 'shown', [`text: ${text()}`, ...extras(shown)])),

    () => control('text', 'input', 'text', typed(text())),
    () => control('textarea', 'textarea', 'text', typed(text())),
    () => control(pick(['number', 'money']), 'input', 'number', typed('amount')),
    () => control('stepper', 'input', 'stepper', typed('amount')),
    () => control('date', 'input', 'day', 'value: day', { attributes: 'type="date"' }),
    () => control('select', 'select', 'select', `options: options, value: choice${caption}`),
    () => control('select', 'select', 'select', 'value: tone', { content: optionsOf(TONES) }),
    () =>
      control(pick(['checkbox', 'switch']), 'input', 'tick', `checked: ${flag()}`, {
        attributes: 'type="checkbox"',
      }),
    () => control('button', 'button', 'button', 'click: toggle', { content: 'B' }),
    () => control(pick(['label', 'toast']), 'div', 'shown', `text: ${text()}`, shown),
    () =>
      control('image', 'img', 'shown', `image: '${PIXEL}'`, {
        twinBinding: `attr: { src: '${PIXEL}' }`,
        ...shown,
      }),
    () => control('progress', 'progress', 'shown', 'value: 1', { twinBinding: 'let: {}', ...shown }),
    () => control('signature', 'canvas', 'shown', "value: ''", { twinBinding: 'let: {}', ...shown }),
    () => {
      const more = extras({ canFocus: false });
      const radios = TONES.map((tone) => `<input type="radio" value="${tone}" data-bind="checked: tone">`);
      const own = oneIn(2)
        ? tag('pedlar-radios', 'radios', ['value: tone', ...more], '', optionsOf(TONES))
        : tag('pedlar-radios', 'radios', [`options: ['${TONES.join("', '")}']`, 'value: tone', ...more]);
      return { own, plain: tag('fieldset', 'radios', ['let: {}', ...more], '', radios.join('')) };
    },
  ];

  /** On an element, on a widget, or as a virtual element. */
  function block(binding, content) {
    const hiding = oneIn(6) ? `, visible: ${flag()}` : '';
    const bound = `data-bind="${binding}${hiding}"`;
    const heading = tag('h3', 'shown', ['text: first']);
    const collapsible = 'data-role="collapsible" data-collapsed="false"';
    const forms = [
      () => around(`<div ${bound}>`, content, '</div>'),
      () => around(`<div ${bound}>`, content, '</div>'),
      () => around(`<!-- ko ${binding} -->`, content, '<!-- /ko -->'),
      () => around(`<!-- ko ${binding} -->`, content, '<!-- /ko -->'),
      () => around(`<fieldset data-role="controlgroup" ${bound}>`, content, '</fieldset>'),
      () =>
        around(
          `<fieldset data-role="controlgroup"><!-- ko ${binding} -->`,
          content,
          '<!-- /ko --></fieldset>',
        ),
      () => around(`<div ${collapsible}>${heading}<!-- ko ${binding} -->`, content, '<!-- /ko --></div>'),
    ];
    if (content.own === '') return pick(forms)();
    forms.push(
      () => around(`<ul data-role="listview" ${bound}><li>`, content, '</li></ul>'),
      () => around(`<table><tbody ${bound}><tr><td>`, content, '</td></tr></tbody></table>'),
    );
    if (!binding.includes('foreach'))
      forms.push(() => around(`<div ${collapsible} ${bound}>${heading}`, content, '</div>'));
    return pick(forms)();
  }

  function template(content) {
    const id = `template${++count}`;
    const name = pick(['template', 'script']);
    templates.push(around(`<${name} type="text/html" id="${id}">`, content, `</${name}>`));
    return id;
  }

  /** `depth` is how many levels of rows lie below the data. */
  function nodes(depth, levels) {
    const one = () => (levels > 0 && below(5) < 3 ? container(depth, levels - 1) : pick(LEAVES)());
    return join(Array.from({ length: 1 + below(3) }, one), pick(['', '', ' ']));
  }

  function container(depth, levels) {
    const here = () => nodes(depth, levels);
    const inner = () => nodes(depth - 1, levels);
    const kinds = [
      () => block(`${pick(['if', 'ifnot'])}: ${flag()}`, here()),
      () => block(`template: { name: '${template(here())}', if: ${flag()} }`, same('')),
      () => block(pick(['using: $data', 'let: { unused: 1 }']), here()),
      () => {
        const name = template(around('<!-- ko with: row -->', here(), '<!-- /ko -->'));
        components.push(name);
        const binding = `component: { name: 'a-${name}', params: { row: $data } }`;
        return oneIn(2) ? block(binding, same('')) : same(`<a-${name} params="row: $data"></a-${name}>`);
      },
      () => wrapping('html', 'div', 'let: {}', here()),
    ];
    if (depth === 0) return pick(kinds)();
    const repeated = () => block('foreach: rows', inner());
    kinds.push(
      repeated,
      repeated,
      repeated,
      () => block('with: child', inner()),
      () => block(`template: { name: '${template(inner())}', foreach: rows }`, same('')),
      () => {
        listDepth++;
        const { own, plain } = inner();
        listDepth--;
        return wrapping('list', 'ul', 'list: rows', { own, plain: `<li>${plain}</li>` }, 'foreach: rows');
      },
    );
    return pick(kinds)();
  }

  function wrapping(kind, twin, binding, content, twinBinding = binding) {
    const more = extras(shown);
    return {
      own: tag(`pedlar-${kind}`, 'group', [binding, ...more], '', content.own),
      plain: tag(twin, 'group', [twinBinding, ...more], '', content.plain),
    };
  }

  let body = nodes(2, 3);
  const extra = below(6);
  if (extra === 0) {
    const content = around(
      '<button autofocus data-part="button" data-bind="click: toggle">B</button>',
      nodes(2, 1),
      '',
    );
    body = join([body, wrapping('dialog', 'dialog', 'open: isOff', content)]);
  } else if (extra === 1) {
    const detail = nodes(2, 1);
    body = {
      own: `<pedlar-split data-bind="detail: isOff"><div>${body.own}</div><div>${detail.own}</div></pedlar-split>`,
      plain: `<div data-bind="attr: { inert: isOff }">${body.plain}</div><div data-bind="visible: isOff">${detail.plain}</div>`,
    };
  }
  return { ...join([...templates, body]), components };
}
