/** Presets, with the extension's copy of them. */
import { type ComponentChildren, h, type VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isRealInput } from '../bookmarklet/shield.ts';
import type { Shelving } from '../shared/store/snapshot.ts';
import { PresetsMenu } from '../shared/ui/tools/presets.tsx';
import { useSession } from '../shared/ui/views/controls.tsx';
import type { KeptPreset, Send } from './messages.ts';

interface Props {
  send: Send;
  /** Whether the tester opened this interface. Only then does it show the extension's copy. */
  isInvited: boolean;
  children?: ComponentChildren;
}

export function KeptPresets({ send, isInvited, children }: Props): VNode {
  const { snapshot } = useSession().page;
  const origin = snapshot.frameOrigin ?? snapshot.origin;
  const [kept, setKept] = useState<KeptPreset[]>([]);
  // A page can press the overlay's buttons by script. Presets saved that way must not reach the extension's copy.
  const isRealPress = useRef(false);

  useEffect(() => {
    if (isInvited) send('keptPresets', origin).then(setKept);
  }, [send, isInvited, origin]);

  function notePress(event: Event): void {
    isRealPress.current = isRealInput(event) && (event.target as Element).matches('button');
  }
  async function onShelve(changes: Shelving[]): Promise<void> {
    if (!isRealPress.current) return;
    isRealPress.current = false;
    await send('keepPresets', origin, changes);
    if (isInvited) setKept(await send('keptPresets', origin));
  }

  return (
    <div onClickCapture={notePress}>
      <PresetsMenu kept={kept.filter((preset) => preset.origin === origin)} onShelve={onShelve}>
        {children}
      </PresetsMenu>
    </div>
  );
}
