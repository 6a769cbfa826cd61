import { h, type VNode } from 'preact';
import type { Setting } from '../../../formats/override.ts';
import { printLink } from '../../../formats/stored/link.ts';
import { printExport } from '../../../formats/stored/portable.ts';
import type { Session } from '../../model/session.ts';
import { isSecret } from '../../model/values.ts';
import { plural } from '../../model/wording.ts';
import { buttonsOf, group } from '../../views/controls.tsx';
import { printMarkdown, printPlaywright } from './reports.ts';

export function shareTools(session: Session): VNode {
  const { catalog, page, shareSecrets } = session;
  const all = session.settings();
  const settings = all.filter((one) => shareSecrets || !isSecret(catalog.rowFor(one), one.value));
  const leftOut = all.length - settings.length;

  const share = (
    label: string,
    send: (text: string) => string,
    print: (settings: Setting[]) => string,
  ): VNode =>
    buttonsOf(session)(label, () => {
      if (!all.length) throw Error('There are no overrides to share yet.');
      const done = `${send(print(settings))} ${plural(settings.length, 'override')}.`;
      session.say(leftOut ? `${done} Left out ${plural(leftOut, 'secret')}.` : done);
    });

  function toggleSecrets(): void {
    session.shareSecrets = !shareSecrets;
    session.draw();
  }

  return group(
    'Share',
    share('Copy link', copy, () => printLink(page.url, settings)),
    share('Copy as Markdown', copy, () => printMarkdown(settings, catalog)),
    share('Copy as Playwright', copy, printPlaywright),
    share('Export file', download, () => printExport(settings, 2)),
    <label>
      <input type="checkbox" checked={shareSecrets} onInput={toggleSecrets} />
      Include secrets
    </label>,
  );
}

/** `navigator.clipboard` is missing over plain HTTP and refused in DevTools panels. */
function copy(text: string): string {
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  addEventListener('copy', fill, true);
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', fill, true);
  if (!isCopied) throw Error('The browser refused to copy. Use Export file.');
  return 'Copied';
}

function download(text: string): string {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: 'flaglet-overrides.json' }).click();
  URL.revokeObjectURL(href);
  return 'Exported';
}
