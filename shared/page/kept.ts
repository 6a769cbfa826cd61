import type { PageWindow } from './hook.ts';

/**
 * A reading is one step, and a test's code is new for each. So the last answer of an
 * asynchronous API waits behind an event, in an object that the next answer is assigned to.
 */
export function keptBehind<Kept extends object>(win: PageWindow, type: string, first: Kept): Kept {
  const detail: { kept?: Kept } = {};
  win.dispatchEvent(new CustomEvent(type, { detail }));
  if (detail.kept) return detail.kept;
  win.addEventListener(type, (event) =>
    Object.assign((event as CustomEvent).detail, { kept: first }),
  );
  return first;
}
