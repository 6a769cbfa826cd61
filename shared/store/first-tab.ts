/** With no extension, the first tab brings the hook to every load of a tab that it opens. */
import { installHook } from '../early/install.ts';
import { tabView } from '../formats/stored/view.ts';
import { findHook, type Guard, type PageWindow } from '../page/hook.ts';
import { followTab } from './follow-tab.ts';
import type { FirstTabState } from './snapshot.ts';

/** Cancelled by a first tab, for as long as it brings the hook to another tab. */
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
  // The new tab starts with a copy of sessionStorage, so this note arrives even if the site cuts off its opener.
  const { tab: previous } = tabView(top);
  tabView(top, { tab: 'opening' });
  // With three arguments this is `window.open`, which a page may have replaced with its own `function open`.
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
    // If even eager polling came too late, this browser misses every reload. Tabs opened from here inherit the note.
    if (hook !== former && wasEager) tabView(tab, { missesReloads: !cameFirst });
    onLoad?.(tab);
  }
  function onEnd(): void {
    top.removeEventListener(FIRST_TAB_EVENT, announce);
    showInTitle();
  }

  // The tab's first page reuses the window that `open` returns, and so starts with the hook on it.
  let hook = installHook(tab, 'tab', guards);
  followTab(tab, (wasEager) => onPage(tab, wasEager), onEnd);
  top.addEventListener('pagehide', () => Object.assign(hook, { isTied: false }));
  top.addEventListener(FIRST_TAB_EVENT, announce);
  showInTitle();
}
