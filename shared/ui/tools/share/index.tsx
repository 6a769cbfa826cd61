import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { printLink } from '../../../formats/stored/link.ts';
import type { Tool } from '../../edition.ts';
import { isHarmless } from '../../model/secrets.ts';
import { listSome, plural } from '../../model/wording.ts';
import { Button, Group, useSession } from '../../views/controls.tsx';
import { withoutSecrets } from './address.ts';
import { remarkOnAwaited } from './awaited.tsx';
import { printNames } from './by-name.ts';
import { REPORTS, type ShareFormat } from './reports.ts';
import { copy } from './send.ts';

const LINK: ShareFormat = {
  label: 'Copy link',
  print(overrides, { page }, leaveOut) {
    const { url } = page.snapshot;
    const address = leaveOut ? withoutSecrets(url, leaveOut) : url;
    return printLink(address, overrides, printNames(overrides, page));
  },
  send: copy,
};

function ShareMenu(): VNode {
  const session = useSession();
  const { page, edits, say, win } = session;
  const [withSecrets, setWithSecrets] = useState(false);

  function shareBy({ print, send }: ShareFormat): void {
    const all = edits.overrides();
    if (!all.length) throw Error(`There are no overrides to share yet.${remarkOnAwaited(session)}`);
    const leftOut: string[] = [];
    const leaveOut = withSecrets ? undefined : (what: string) => leftOut.push(what);
    const overrides = all.filter((one) => {
      const row = page.catalog.rowFor(one);
      return isHarmless(row, one.value) || !leaveOut?.(row.name);
    });
    const done = `${send(print(overrides, session, leaveOut), win)} ${plural(overrides.length, 'override')}.${remarkOnAwaited(session)}`;
    say(
      leftOut.length
        ? `${done} Left out ${plural(leftOut.length, 'secret')}: ${listSome(leftOut)}.`
        : done,
    );
  }

  return (
    <Group title="Share">
      {[LINK, ...REPORTS].map((format) => (
        <Button key={format.label} action={() => shareBy(format)}>
          {format.label}
        </Button>
      ))}
      <label>
        <input type="checkbox" checked={withSecrets} onInput={() => setWithSecrets(!withSecrets)} />
        Include secrets
      </label>
    </Group>
  );
}

export const share: Tool = { Menu: ShareMenu };
