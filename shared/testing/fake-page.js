/** Just enough of a window for the store to run in Node. The browser tests cover the real one. */
export function fakeStorage(entries = {}, quota = Infinity) {
  const methods = {
    getItem: (key) => (Object.hasOwn(storage, key) ? storage[key] : null),
    removeItem: (key) => delete storage[key],
    setItem(key, text) {
      if (
        Object.entries({ ...storage, [key]: text })
          .flat()
          .join('').length > quota
      ) {
        throw new DOMException('Full', 'QuotaExceededError');
      }
      storage[key] = text;
    },
  };
  const storage = Object.assign(Object.create(methods), entries);
  return storage;
}

export function fakeWindow(entries, quota) {
  return Object.assign(new EventTarget(), {
    Event,
    CustomEvent,
    console,
    JSON,
    Function,
    queueMicrotask: (task) => queueMicrotask(task),
    setTimeout: (...args) => setTimeout(...args),
    localStorage: fakeStorage(entries, quota),
    sessionStorage: fakeStorage(),
    document: { cookie: '', querySelectorAll: () => [], getElementsByTagName: () => [] },
    location: {
      origin: 'https://shop.test',
      href: 'https://shop.test/',
      pathname: '/',
      reload() {},
    },
    performance: { [Symbol.toStringTag]: 'Performance', timeOrigin: 0, getEntriesByType: () => [] },
  });
}
