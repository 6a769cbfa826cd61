/** With no extension, the first tab brings the hook to every load of a tab that it opens. */
import { installHook } from '../early/install.ts';
import { tabView } from '../formats/stored/view.ts';
import { findHook, type Guard, type PageWindow } from '../page/hook.ts';
import { followTab } from './follow-tab.ts';
import type { FirstTabState } from './snapshot.ts';

/** A tab that holds another's hook cancels this event. */
const FIRST_TAB_EVENT = 'flaglet:first-tab';
const TITLE = 'Keep open: ';

export const isFirstTab = (win: PageWindow): boolean =>
  !win.dispatchEvent(new Event(FIRST_TAB_EVENT, { cancelable: true }));

export function firstTabStateOf(win: PageWindow): FirstTabState | undefined {
  const hook = findHook(win);
  const { tab, missesReloads } = win.frameElement ? {} : tabView(win);
  if (hook?.isTied) return missesReloads ? 'once' : 'held';
  return tab === 'opening' && hook?.delivery !== 'tab' ? 'refused' : tab && 'cut';
}

export function openHookedTab(
  top: PageWindow,
  url: string,
  guards: Guard[],
  onLoad?: (tab: PageWindow) => void,
): void {
  // The new tab starts with a copy of sessionStorage, which is all that reaches it if the site lets no tab hook it.
  const { tab: previous } = tabView(top);
  tabView(top, { tab: 'opening' });
  // The same as `window.open`, whose name pages take for functions of their own.
  const tab = top.document.open(url, '', '') as PageWindow | null;
  tabView(top, { tab: previous, reopen: undefined });
  if (!tab) throw Error('Saved, but the new tab was blocked. Allow pop-ups and try again.');

  const announce = (event: Event): void => event.preventDefault();
  function showInTitle(): void {
    const title = top.document.title.replace(TITLE, '');
    top.document.title = isFirstTab(top) ? TITLE + title : title;
  }

  function onPage(tab: PageWindow, wasEager: boolean): void {
    const former = hook;
    const cameFirst = !tab.document.scripts.length;
    hook = installHook(tab, cameFirst ? 'tab' : 'late', guards);
    hook.isTied = true;
    tabView(tab, { tab: 'hooked' });
    // If even the quickest looking came too late, this browser will miss every reload. A tab opened from this one inherits the note.
    if (hook !== former && wasEager) tabView(tab, { missesReloads: !cameFirst });
    onLoad?.(tab);
  }
  function onEnd(): void {
    top.removeEventListener(FIRST_TAB_EVENT, announce);
    showInTitle();
  }

  // The first page takes over the window that `open` returns, with all that was put on it.
  let hook = installHook(tab, 'tab', guards);
  followTab(tab, (wasEager) => onPage(tab, wasEager), onEnd);
  top.addEventListener('pagehide', () => Object.assign(hook, { isTied: false }));
  top.addEventListener(FIRST_TAB_EVENT, announce);
  showInTitle();
}
