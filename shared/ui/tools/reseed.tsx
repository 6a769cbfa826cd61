import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { FLAGS_ENTRY } from '../../sources/storage/address.ts';
import type { Tool } from '../edition.ts';
import { RESEED } from '../model/wording.ts';
import { Button, Note, Section, useSession } from '../views/controls.tsx';

function ReseedMenu(): VNode {
  const { page } = useSession();
  const [isConfirming, setIsConfirming] = useState(false);
  function reseed(): Promise<void> {
    setIsConfirming(false);
    return page.change({ erase: FLAGS_ENTRY }, 'reload');
  }
  return (
    <Section title="Re-seed">
      <Note>{RESEED}</Note>
      <Button action={() => setIsConfirming(!isConfirming)}>
        {isConfirming ? 'Cancel' : 'Re-seed flags'}
      </Button>
      {isConfirming && <Button action={reseed}>Remove and reload</Button>}
    </Section>
  );
}

export const reseed: Tool = { Menu: ReseedMenu };
