/** `overlay.js`: the hook and the full edition, as a page's own first script. */

import { installHook } from '../shared/early/install.ts';
import { findLinkText } from '../shared/formats/stored/link.ts';
import { tabView } from '../shared/formats/stored/view.ts';
import { guardsOf } from '../shared/sources/kind.ts';
import { findLink } from '../shared/store/link.ts';
import { createStore } from '../shared/store/store.ts';
import { lookAtStrays } from '../shared/store/strays.ts';
import type { WindowControls } from '../shared/ui/edition.ts';
import type { Session } from '../shared/ui/model/session.ts';
import { fullEdition } from './full-edition.ts';
import { HOST_TAG } from './host.ts';
import { createMover } from './move.ts';
import { openOverlay } from './overlay.ts';
import { overlayFor } from './start.ts';

/** This overlay only collapses, never closes. Until first opened, it reads nothing but Flaglet's own entries. */
function showOverlay(): void {
  // The extension or a first tab may have reopened its own overlay already.
  if (document.querySelector(HOST_TAG)) return;
  const overlay = overlayFor(window, { ...fullEdition, name: 'in the app' }, createMover);
  const recordOnly = createStore(window, {
    sources: [],
    lookFurther: (page) => lookAtStrays(page, fullEdition.sources),
  });
  let controls: WindowControls;
  let hasOpened = false;

  function stay(session: Session, given: WindowControls, signal: AbortSignal): void {
    controls = given;
    function openForLink(): void {
      if (findLinkText(location.href) === undefined) return;
      controls.isCollapsed = false;
      session.page.refresh();
    }
    if (!wasOpen && recordOnly.read('').link === undefined) controls.isCollapsed = true;
    addEventListener('hashchange', openForLink, { signal });
  }
  const wasOpen = !!tabView(window).reopen;
  const read: typeof overlay.port.read = async (...args) => {
    hasOpened ||= !controls.isCollapsed;
    return hasOpened ? overlay.port.read(...args) : { ...recordOnly.read(''), link: undefined };
  };
  openOverlay({ ...overlay, port: { ...overlay.port, read }, stay }, { takesFocus: false });
}

if (typeof window !== 'undefined') {
  const hook = installHook(window, 'lasting', guardsOf(fullEdition.sources));
  Object.assign(hook, { watchesAlways: true, hasWatchedAll: true }).restart?.();
  if (top === window) {
    const arrivalLink = findLink(window);
    if (arrivalLink) tabView(window, { arrivalLink });
    if (document.readyState === 'loading')
      document.addEventListener('DOMContentLoaded', showOverlay);
    else showOverlay();
    addEventListener('pageshow', ({ persisted }) => persisted && showOverlay());
  }
}
