import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Setting } from '../../../formats/override.ts';
import { printLink } from '../../../formats/stored/link.ts';
import type { Tool } from '../../edition.ts';
import { isSecret } from '../../model/secrets.ts';
import type { Survey } from '../../model/survey.ts';
import { listSome, plural } from '../../model/wording.ts';
import { Button, Group, useSession } from '../../views/controls.tsx';
import { withoutSecrets } from './address.ts';
import type { Outlet } from './outlet.ts';
import { receiveLinks } from './receive-link.ts';
import { copy } from './send.ts';

type Payload = (settings: Setting[], survey: Survey) => string | undefined;

const link = (printPayload?: Payload): Outlet => ({
  label: 'Copy link',
  print(settings, survey, leaveOut) {
    const { url } = survey.page;
    return printLink(
      leaveOut ? withoutSecrets(url, leaveOut) : url,
      settings,
      printPayload?.(settings, survey),
    );
  },
  send: copy,
});

function ShareMenu({ outlets }: { outlets: Outlet[] }): VNode {
  const { survey, edits, say, win } = useSession();
  const [withSecrets, setWithSecrets] = useState(false);

  function share({ print, send }: Outlet): void {
    const all = edits.settings();
    if (!all.length) throw Error('There are no overrides to share yet.');
    const leftOut: string[] = [];
    const leaveOut = withSecrets ? undefined : (what: string) => leftOut.push(what);
    const settings = all.filter((one) => {
      const row = survey.catalog.rowFor(one);
      return !(isSecret(row, one.value) && leaveOut?.(row.name));
    });
    const done = `${send(print(settings, survey, leaveOut), win)} ${plural(settings.length, 'override')}.`;
    say(
      leftOut.length
        ? `${done} Left out ${plural(leftOut.length, 'secret')}: ${listSome(leftOut)}.`
        : done,
    );
  }

  return (
    <Group title="Share">
      {outlets.map((outlet) => (
        <Button key={outlet.label} action={() => share(outlet)}>
          {outlet.label}
        </Button>
      ))}
      <label>
        <input type="checkbox" checked={withSecrets} onInput={() => setWithSecrets(!withSecrets)} />
        Include secrets
      </label>
    </Group>
  );
}

/** Links, and these other forms. `printPayload` may have a plainer link. */
export const shareTool = (reports: Outlet[], printPayload?: Payload): Tool => ({
  // biome-ignore lint/correctness/noComponentHookFactories: made once, with the edition
  Menu: () => <ShareMenu outlets={[link(printPayload), ...reports]} />,
  start: receiveLinks,
});
