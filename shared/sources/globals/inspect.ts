/** Looking into globals that may hold a flag, as the app assigns and first reads them. */
import type { Hook, PageWindow } from '../../page/hook.ts';
import { followParser } from '../../page/parser.ts';
import { peek, peekAt } from '../../page/peek.ts';
import { setGlobalEdits } from './guard.ts';

/** Well-known globals. A name in a test reaches these even if an external script sets them. */
export const CONFIG_GLOBALS = [
  '__ENV',
  '__ENV__',
  '__env',
  '__env__',
  '_env_',
  'ENV',
  '__APP_CONFIG__',
  'APP_CONFIG',
  '__RUNTIME_CONFIG__',
  '__NEXT_DYNAMIC_ENV__',
  '__VITE_ENVS',
  '__cra-envs__',
  'import_meta_env',
  'REACT_APP_CONFIG',
  'FEATURES',
  'featureFlags',
];

const ASSIGNED =
  /(?:\b(?:window|self|globalThis)(?:\.|\[["'])|\bvar )([a-z_$][\w$]*)(?:["']\])?\s*(?:\|\||\?\?)?=(?!=)/gi;
/** A global may be filled in steps. */
const MAX_LOOKS = 30;

interface GlobalsInspector {
  name: string;
  /** Whether the globals that an inline script assigns are to be looked into. */
  isPromising(code: string): boolean;
  /** Returns true once the global needs no further look. */
  look(name: string, value: unknown): boolean;
}

/** Returns a function that restarts inspection with the globals known in advance. With no argument, it stops. */
export function inspectGlobals(
  win: PageWindow,
  hook: Hook,
  inspector: GlobalsInspector,
): (names?: string[]) => void {
  const looksLeft = new Map<string, number>();
  let isLooking = false;

  /** A name that a test gives may have dots. */
  const valueAt = (name: string): unknown => peekAt(win, name.split('.'), hook);

  function lookInto(name: string): void {
    const left = looksLeft.get(name) ?? 0;
    const value = left > 0 && !hook.paused && !isLooking ? valueAt(name) : undefined;
    if (value === undefined) return;
    isLooking = true;
    try {
      looksLeft.set(name, inspector.look(name, value) ? 0 : left - 1);
    } catch {
      // The global is too large or unreadable, so stop looking at it.
      looksLeft.set(name, 0);
    }
    isLooking = false;
  }

  function guardNames(names: string[]): void {
    for (const name of names) looksLeft.set(name, MAX_LOOKS);
    const edits = [...looksLeft.keys()].map((name) => {
      const look = (): void => lookInto(name);
      return {
        path: name.split('.'),
        update: (current: string | null) => current,
        onRead: look,
        onAssign: look,
      };
    });
    setGlobalEdits(win, hook, inspector.name, edits);
  }

  /** The parser lets this run just before an inline script, in time to guard the globals that the script assigns. */
  function guardNextScript(): void {
    const { scripts, readyState } = win.document;
    const script = readyState === 'loading' ? scripts[scripts.length - 1] : undefined;
    const code = (!script?.type.includes('json') && script?.firstChild?.nodeValue) || '';
    const names = inspector.isPromising(code)
      ? [...code.matchAll(ASSIGNED)].map(([, name = '']) => name)
      : [];
    const fresh = names.filter(
      (name) =>
        !looksLeft.has(name) &&
        typeof peek(win, name, hook) !== 'function' &&
        !win.document.getElementById(name),
    );
    if (fresh.length) guardNames(fresh);
  }

  const follow = followParser(win, guardNextScript);
  return (names) => {
    follow({ isNeeded: !!names });
    if (!names && !looksLeft.size) return;
    if (!names) looksLeft.clear();
    guardNames([...looksLeft.keys(), ...(names ?? [])]);
  };
}
