import { fakeWindow } from './fake-page.js';

/**
 * Tabs of one site, with localStorage as Chromium has it: each tab works on its own copy, and hears
 * of the others' changes one at a time, in one order for all.
 */
export function fakeTabs(count) {
  const log = [];

  function openTab() {
    const change = (key, text) => {
      log.push({ tab, key, text });
      apply({ key, text });
    };
    const storage = Object.create({
      getItem: (key) => (Object.hasOwn(storage, key) ? storage[key] : null),
      setItem: (key, text) => change(key, text),
      removeItem: (key) => change(key, null),
      clear: () => change(null, null),
    });
    function apply({ key, text }) {
      if (text !== null) storage[key] = text;
      else for (const one of key === null ? Object.keys(storage) : [key]) delete storage[one];
    }
    const win = Object.assign(fakeWindow(), { localStorage: storage });
    let heard = 0;

    /** Gives false if there was nothing to hear. */
    function hearOne() {
      const next = log[heard];
      if (!next) return false;
      heard++;
      if (next.tab === tab) return true;
      // Its own later changes stand.
      for (const one of [next, ...log.slice(heard).filter((later) => later.tab === tab)])
        apply(one);
      win.dispatchEvent(Object.assign(new Event('storage'), { key: next.key }));
      return true;
    }
    const tab = { win, hearOne };
    return tab;
  }

  const tabs = Array.from({ length: count }, openTab);
  function hearAll() {
    while (tabs.filter((tab) => tab.hearOne()).length);
  }
  return { windows: tabs.map(({ win }) => win), hearAll };
}
