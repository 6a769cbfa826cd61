/** The browser's own classes and functions, on a page that may have taken their names, as with `var URL`. */

type Realm = Window & typeof globalThis;

const SPARE_TAG = 'flaglet-spare';

/** A polyfill or a subclass will do. This uses no global that the build routes through `builtIn`, which would loop. */
function isGenuine(value: unknown, name: string): boolean {
  const { prototype = value } = (value ?? {}) as { prototype?: unknown };
  const text = {}.toString.call(prototype) + (typeof value === 'function' ? value : '');
  return RegExp(`^\\[object ${name}]|]function ${name}\\(\\) {\\s*\\[native`, 'i').test(text);
}

/** A blank frame, in a shadow root so that `window.length` omits it. Its classes stop working if the frame is removed. */
function spareWindow({ document }: Realm): Realm {
  let host = document.querySelector<HTMLElement>(SPARE_TAG);
  if (!host) {
    host = document.documentElement.appendChild(document.createElement(SPARE_TAG));
    host.style.display = 'none';
    host.attachShadow({ mode: 'open' }).append(document.createElement('iframe'));
  }
  return host.shadowRoot?.querySelector('iframe')?.contentWindow as Realm;
}

export function builtIn<Name extends keyof Realm & string>(win: Realm, name: Name): Realm[Name] {
  // jsdom lacks some classes altogether, and a spare frame would lack them too.
  if (!(name in win) || isGenuine(win[name], name)) return win[name];
  const spare = Object.getOwnPropertyDescriptor(spareWindow(win), name);
  return spare?.get?.call(win) ?? spare?.value;
}
