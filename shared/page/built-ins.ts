/** The browser's own classes and functions, on a page that may have taken their names, as with `var URL`. */

type Realm = Window & typeof globalThis;

const SPARE_TAG = 'flaglet-spare';

/** A polyfill or a subclass will do. The build routes other files' globals through here, so this names none. */
function isGenuine(value: unknown, name: string): boolean {
  const { prototype = value } = (value ?? {}) as { prototype?: unknown };
  const text = {}.toString.call(prototype) + (typeof value === 'function' ? value : '');
  return RegExp(`^\\[object ${name}]|]function ${name}\\(\\) {\\s*\\[native`, 'i').test(text);
}

/** A blank frame, in a shadow root so that `window.length` leaves it out. Its classes work only while it stays. */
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
  // jsdom lacks some classes altogether, and so would its frame.
  if (!(name in win) || isGenuine(win[name], name)) return win[name];
  const spare = Object.getOwnPropertyDescriptor(spareWindow(win), name);
  return spare?.get?.call(win) ?? spare?.value;
}
