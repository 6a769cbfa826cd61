import { h, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { stageOverrides } from '../shared/ui/model/incoming.ts';
import { stageResetAll } from '../shared/ui/tools/presets.tsx';
import { Button, useSession } from '../shared/ui/views/controls.tsx';
import type { KeptPreset, Send } from './messages.ts';

/** Other sites' presets. For the panel only, since a page can read whatever its overlay shows. */
export function OtherPresets({ send }: { send: Send }): VNode[] {
  const session = useSession();
  const { page } = session;
  const here = page.snapshot.frameOrigin ?? page.snapshot.origin;
  const [all, setAll] = useState<KeptPreset[]>([]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the last site may have gained a preset
  useEffect(() => void send('presetsOfEverySite').then(setAll), [send, here]);

  /** Vetted like a link, not trusted like a preset, since the other site's page could have written it. */
  function load({ name, overrides }: KeptPreset): void {
    stageResetAll(session);
    stageOverrides(session, overrides, name);
  }

  return all
    .filter(({ origin }) => origin !== here)
    .map((preset) => (
      <div key={preset.origin + preset.name} class="tools wide">
        <span class="name">
          {preset.name} <span class="quiet">from {preset.origin}</span>
        </span>
        <Button action={() => load(preset)} label={`Load ${preset.name}`}>
          Load
        </Button>
      </div>
    ));
}
