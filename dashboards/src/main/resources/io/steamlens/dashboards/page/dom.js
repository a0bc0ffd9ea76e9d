// Builds elements. Text only ever becomes a text node, so names from the plant cannot turn into markup.

/** An element from 'tag.class.class', optional properties, and children. False and null children are left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) {
    Object.assign(element, children.shift());
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child !== false && child != null));
  return element;
}

/** Redraws only when what is shown has changed, so that a selection or a click in progress survives. */
export function redraw(element, basis, draw) {
  const key = JSON.stringify(basis);
  if (element.drawnFrom !== key) {
    element.drawnFrom = key;
    fill(element, draw());
  }
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return fill(element, children);
}

export const card = (title, ...children) => el('section.card', el('h2', title), children);

/** The columns after the first few are figures. */
export function table(headings, textColumns, rows) {
  const cells = (tag, row) =>
    el(
      'tr',
      row.map((cell, column) => el(column < textColumns ? tag : `${tag}.n`, [cell])),
    );
  return el(
    'div.scroll',
    el(
      'table',
      el('thead', cells('th', headings)),
      el(
        'tbody',
        rows.map(row => cells('td', row)),
      ),
    ),
  );
}

/** A row of buttons of which one is chosen. */
export function choice(options, chosen, onChoose) {
  const buttons = Object.entries(options).map(([label, value]) =>
    el(
      'button',
      {
        type: 'button',
        ariaPressed: String(value === chosen),
        onclick() {
          for (const button of buttons) button.ariaPressed = String(button === this);
          onChoose(value);
        },
      },
      label,
    ),
  );
  return el('div.choice', buttons);
}

export const link = (page, parameters) => `#/${page}?${new URLSearchParams(parameters)}`;
