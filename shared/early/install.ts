import { groupBy } from '../formats/edit.ts';
import { isStorage } from '../formats/source.ts';
import { parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { guardGlobals } from '../sources/globals/guard.ts';
import {
  type Delivery,
  findHook,
  HOOK_KEY,
  type Hook,
  type PageWindow,
  PROBE_EVENT,
} from '../sources/hook.ts';
import { watchResponses } from '../sources/responses/guard.ts';
import { guardStorage } from '../sources/storage/guard.ts';

/** Puts the stored overrides in place and keeps them there. With none, it reads one key. */
export function installHook(win: PageWindow, delivery: Delivery): Hook {
  const present = findHook(win);
  if (present) {
    if (delivery === 'lasting') present.delivery = delivery;
    present.sync();
    return present;
  }

  const hook: Hook = {
    delivery,
    record: parseRecord(null),
    overrides: new Map(),
    slots: new WeakMap(),
    globals: new Map(),
    responses: new Map(),
    sync,
  };
  let recordText: string | null = null;
  let releaseGlobals: (() => void) | undefined;
  let guardsStorage = false;
  let expireResponses: (() => void) | undefined;

  function sync(): void {
    const text = readRecordText(win);
    if (text === recordText) return;
    recordText = text;
    try {
      hook.record = parseRecord(text);
    } catch (error) {
      hook.record = parseRecord(null);
      win.console.warn(`Flaglet: ${(error as Error).message}`);
    }
    const { overrides, watch } = hook.record;
    hook.overrides = groupBy(overrides, (override) => override.source);

    releaseGlobals?.();
    releaseGlobals = guardGlobals(win, hook);
    // Built-ins are wrapped once: the app may since have put its own wrappers over ours.
    if (!guardsStorage && overrides.some(({ source }) => isStorage(source))) {
      guardsStorage = true;
      guardStorage(win, hook);
    }
    if (watch) expireResponses ??= watchResponses(win, hook);
    expireResponses?.();
  }

  if (delivery === 'tab') Reflect.defineProperty(win, HOOK_KEY, { value: hook });
  win.addEventListener(PROBE_EVENT, (event) =>
    Object.assign((event as CustomEvent).detail, { hook }),
  );
  win.addEventListener('storage', sync);
  sync();

  const count = hook.record.overrides.length;
  if (count && delivery !== 'late' && !win.frameElement) {
    win.console.info(`Flaglet: ${count} override${count > 1 ? 's are' : ' is'} active.`);
  }
  return hook;
}

function readRecordText(win: PageWindow): string | null {
  try {
    return win.localStorage.getItem(RECORD_KEY);
  } catch {
    // Blocked storage holds no overrides.
    return null;
  }
}
