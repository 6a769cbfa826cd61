import { stringify } from '../../../formats/json.ts';
import { idOf, type Override } from '../../../formats/override.ts';
import { printExport, toPortable } from '../../../formats/stored/portable.ts';
import { isHarmless } from '../../model/secrets.ts';
import type { Session } from '../../model/session.ts';
import type { Status } from '../../model/status.ts';
import { MASK, showValue } from '../../model/values.ts';
import { byNameInTest } from './by-name.ts';
import { copy, download } from './send.ts';

/** A form in which overrides can be shared. */
export interface ShareFormat {
  label: string;
  /** With `leaveOut`, also omits secrets in the URL and in own values, and reports each to `leaveOut`. */
  print(overrides: Override[], session: Session, leaveOut?: (what: string) => void): string;
  send(text: string, win: Window): string;
}

const MARKDOWN_MARK = /[\\`*_[\]<>|&~$]/g;
const LINE_BREAKS = /[\r\n]+/g;

const CAVEATS: Partial<Record<Status | 'staged', string>> = {
  staged: 'staged',
  failed: 'not in effect',
  partial: 'partly in effect',
  pending: 'applied after the page loaded',
};

const toCell = (text: string): string =>
  text.replace(MARKDOWN_MARK, '\\$&').replace(LINE_BREAKS, '<br>');

function printMarkdown(
  overrides: Override[],
  { page, edits }: Session,
  leaveOut?: (what: string) => void,
): string {
  const rows = overrides.map((override) => {
    const row = page.catalog.rowFor(override);
    const { name, own, source } = row;
    const isLeftOut = leaveOut && !isHarmless(row, own);
    if (isLeftOut) leaveOut(`the app value of ${name}`);
    const { status = 'staged' } =
      (!edits.staged.has(idOf(override)) && page.applied.get(idOf(override))) || {};
    return [
      name,
      showValue(row, override.value),
      isLeftOut ? MASK : showValue(row, own),
      page.titleOf(source),
      CAVEATS[status] ?? '',
    ].map(toCell);
  });
  const table = [
    ['Flag', 'Override', 'App value', 'Source', 'Note'],
    Array(5).fill('---'),
    ...rows,
  ];
  const columns = rows.some((cells) => cells.at(-1)) ? 5 : 4;
  return table.map((cells) => `| ${cells.slice(0, columns).join(' | ')} |\n`).join('');
}

/** JSON is valid JavaScript but for a `__proto__` key, so no text can turn into code. */
function printPlaywright(overrides: Override[], { page }: Session): string {
  const named = byNameInTest(overrides, page);
  const items = named
    ? named.map(({ row, value }) => `${stringify(row.name)}: ${stringify(value)}`)
    : overrides.map((override) => stringify(toPortable(override)));
  const [open, close] = named ? '{}' : '[]';
  const lines = items.map((item) => `  ${item},\n`).join('');
  return `import { setOverrides } from 'flaglet/playwright';\n\nawait setOverrides(page, ${open}\n${lines}${close});\n`;
}

export const REPORTS: ShareFormat[] = [
  { label: 'Copy as Markdown', print: printMarkdown, send: copy },
  { label: 'Copy as Playwright', print: printPlaywright, send: copy },
  { label: 'Export file', print: (overrides) => printExport(overrides, 2), send: download },
];
