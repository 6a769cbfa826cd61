/** The icon's overlay. The page can read and click it, so it shows only that page's own data. */

import { h, type VNode } from 'preact';
import { createMover } from '../bookmarklet/move.ts';
import { type Overlay, reopenOverlay, toggleOverlay } from '../bookmarklet/overlay.ts';
import { poll } from '../shared/ui/port.ts';
import { Note } from '../shared/ui/views/controls.tsx';
import { callPage } from './call-page.ts';
import { editionWith } from './edition.ts';
import { senderFor } from './messages.ts';
import { clientFor } from './page-client.ts';
import { createPort } from './port.ts';
import { KeptPresets } from './presets.tsx';

/** On the extension's own global, since each click on the icon runs this script afresh. */
const INVITED = Symbol.for('flaglet.invited');

/** Whether the tester has clicked the icon. An open overlay is no proof, since a page can make it reopen. */
const isInvited = (): boolean => Reflect.has(globalThis, INVITED);

const send = senderFor();

const Menu = (): VNode => (
  <KeptPresets send={send} isInvited={isInvited()}>
    <Note>
      {!isInvited() &&
        'To see any presets that only the extension still has, close this and click the icon. '}
      Other sites’ presets are in the Flags panel in DevTools.
    </Note>
  </KeptPresets>
);

const createOverlay = (): Overlay => ({
  win: window,
  edition: editionWith({ Menu }),
  createMover,
  port: createPort({
    client: clientFor(async (call) => callPage(call)),
    send,
    isInvited,
    subscribe: (listener, signal) => poll(window, listener, signal),
  }),
});

export function toggle(): void {
  Reflect.set(globalThis, INVITED, true);
  toggleOverlay(createOverlay());
}

export const reopen = (): void => reopenOverlay(createOverlay());
