import type { Session } from '../../shared/ui/model/session.ts';
/** Just enough to draw without a library, and to keep each element from one drawing to the next. */

export type Child = Node | string | false | undefined;
export type Attributes = Record<
  string,
  string | number | boolean | undefined | ((event: Event) => unknown)
>;

/** An attribute whose value is a function is set as an event handler, such as `onclick`. */
function update<One extends Element>(
  element: One,
  attributes: Attributes,
  ...children: Child[]
): One {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') Reflect.set(element, name, value);
    else if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  const wanted = children.filter((child): child is Node | string => !!child);
  // A node that stays is never moved, since that would take the focus from it.
  for (const node of [...element.childNodes]) {
    const isSameText =
      node.nodeValue !== null && wanted.length === 1 && node.nodeValue === wanted[0];
    if (isSameText) return element;
    if (!wanted.includes(node)) node.remove();
  }
  wanted.forEach((child, index) => {
    const present = element.childNodes[index];
    if (!present) element.append(child);
    else if (present !== child) present.before(child);
  });
  return element;
}

/** Draws the element that has this key, such as `button menu`, whose first word is its tag. */
export type Draw = (key: string, attributes?: Attributes, ...children: Child[]) => HTMLElement;

/** Returns a function that starts a drawing. Elements are reused by key, and forgotten once a drawing omits them. */
export function keepElements(document: Document): () => Draw {
  let current = new Map<string, HTMLElement>();
  return () => {
    const former = current;
    current = new Map();
    return (key, attributes = {}, ...children) => {
      const element = former.get(key) ?? document.createElement(key.replace(/ .*/s, ''));
      current.set(key, element);
      return update(element, attributes, ...children);
    };
  };
}

/** What every part of the plain view draws with. */
export interface Drawing {
  session: Session;
  draw: Draw;
  /** `action` runs through `session.act`. Pass `key` if the text varies, or if another button has the same text. */
  button(text: string, action: () => unknown, attributes?: Attributes, key?: string): HTMLElement;
}

export const startDrawing = (session: Session, draw: Draw): Drawing => ({
  session,
  draw,
  button: (text, action, attributes, key = text) =>
    draw(
      `button ${key}`,
      { type: 'button', onclick: () => session.act(action), ...attributes },
      text,
    ),
});
