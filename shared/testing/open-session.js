import { ALL_SOURCES } from '../sources/all.ts';
import { FULL_STORE } from '../store/full-store.ts';
import { createStore } from '../store/store.ts';
import { FULL_INTERFACE } from '../ui/full-edition.ts';
import { displayOf } from '../ui/model/row-display.ts';
import { Session } from '../ui/model/session.ts';
import { shownRows } from '../ui/tools/bulk.tsx';
import { fakeWindow } from './fake-page.js';

/** The interface's model over the real store, on a page with these localStorage entries and globals. */
export const openSession = (entries, globals, kinds) =>
  sessionOn(Object.assign(fakeWindow(entries), globals), kinds);

export async function sessionOn(win, kinds = ALL_SOURCES) {
  const store = createStore(win, { ...FULL_STORE, sources: kinds, frames: undefined });
  const port = {
    read: async (...args) => store.read(...args),
    apply: async (...args) => store.apply(...args),
  };
  const session = new Session(
    port,
    { ...FULL_INTERFACE, sources: kinds, arrange: undefined },
    () => {},
    win,
  );
  await session.page.refresh();
  const row = (name) => shownRows(session.list).find((one) => one.name === name);
  const staged = () =>
    Object.fromEntries([...session.edits.staged.values()].map((one) => [one.row.name, one.value]));
  /** Applies values by their rows' names. */
  async function apply(values) {
    await session.page.refresh();
    for (const [name, value] of Object.entries(values))
      session.edits.stage(row(name), JSON.stringify(value));
    await session.edits.apply();
  }
  async function statusOf(name) {
    await session.page.refresh();
    return displayOf(row(name), session).badge?.mark;
  }
  return { win, session, row, staged, apply, statusOf };
}
