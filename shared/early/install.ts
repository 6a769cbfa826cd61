import { groupBy } from '../formats/edit.ts';
import { messageOf } from '../formats/errors.ts';
import { withoutFollowers } from '../formats/override.ts';
import { parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import {
  type Delivery,
  findHook,
  type Guard,
  HOOK_KEY,
  type Hook,
  type PageWindow,
  PROBE_EVENT,
} from '../page/hook.ts';
import { quietly, withLearnt } from '../page/learnt.ts';

/** Puts the stored overrides in place and keeps them there. With no overrides, the whole cost is one `getItem`. */
export function installHook(
  win: PageWindow,
  delivery: Delivery,
  guards: Guard[],
  followOtherTabs = (hook: Hook): void => win.addEventListener('storage', hook.sync),
): Hook {
  const present = findHook(win);
  const hook = present ?? createHook(win, delivery);
  if (delivery === 'lasting') hook.delivery = delivery;
  hook.sync();
  if (!present) {
    followOtherTabs(hook);
    // Firefox tells a page nothing of what was stored while it lay in the back-forward cache.
    win.addEventListener('pageshow', ({ persisted }) => persisted && hook.sync());
  }
  hook.addGuards?.(guards);
  if (hook.addGuards && delivery !== 'late')
    hook.earlyGuards = guards.map(({ name }) => name).concat(hook.earlyGuards ?? []);

  const count = withoutFollowers(hook.record.overrides).length;
  if (count && !present && delivery !== 'late' && !win.frameElement) {
    win.console.info(`Flaglet: ${count} override${count > 1 ? 's are' : ' is'} active.`);
  }
  return hook;
}

const inOrder = (a: Guard, b: Guard): number =>
  (a.order ?? 0) - (b.order ?? 0) || (a.name < b.name ? -1 : 1);

function createHook(win: PageWindow, delivery: Delivery): Hook {
  const updaters = new Map<string, () => void>();
  let recordText: string | null = null;
  let { document } = win;

  function sync(): void {
    const text = readRecordText(win, recordText);
    // A new tab's window gets its real document after the hook is put on it.
    if (text !== recordText || document !== win.document) restart();
  }

  function restart(): void {
    const text = readRecordText(win, recordText);
    document = win.document;
    recordText = text;
    hook.isRecordUnreadable = false;
    try {
      hook.record = withLearnt(win, text);
    } catch (error) {
      hook.record = parseRecord(null);
      hook.isRecordUnreadable = true;
      win.console.warn(`Flaglet: ${messageOf(error)}`);
    }
    hook.overrides = groupBy(hook.record.overrides, (override) => override.source);
    for (const update of updaters.values()) quietly(hook, update);
  }

  function addGuards(guards: Guard[]): void {
    for (const { name, start } of guards.toSorted(inOrder)) {
      if (updaters.has(name)) continue;
      const update = start(win, hook);
      updaters.set(name, update);
      if (recordText) quietly(hook, update);
    }
  }

  const hook: Hook = {
    delivery,
    record: parseRecord(null),
    overrides: new Map(),
    slots: new WeakMap(),
    globals: new Map(),
    responses: new Map(),
    delivered: new Set(),
    sync,
    restart,
    addGuards,
  };
  if (delivery !== 'lasting' && win !== globalThis.window)
    Reflect.defineProperty(win, HOOK_KEY, { value: hook });
  win.addEventListener(PROBE_EVENT, ({ detail }: CustomEventInit) =>
    Object.assign(detail, { hook }),
  );
  return hook;
}

function readRecordText(win: PageWindow, last: string | null): string | null {
  try {
    return win.localStorage.getItem(RECORD_KEY);
  } catch {
    // Storage is blocked, so treat the record as unchanged.
    return last;
  }
}
