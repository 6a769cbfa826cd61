import { stringify } from '../../../formats/json.ts';
import type { Setting } from '../../../formats/override.ts';
import { toPortable } from '../../../formats/stored/portable.ts';
import { isSecret } from '../../model/secrets.ts';
import type { Survey } from '../../model/survey.ts';
import { MASK, showValue } from '../../model/values.ts';
import type { Outlet } from './outlet.ts';
import { copy } from './send.ts';

const MARKDOWN_MARK = /[\\`*_[\]<>|&~$]/g;
const LINE_BREAKS = /[\r\n]+/g;

const toCell = (text: string): string =>
  text.replace(MARKDOWN_MARK, '\\$&').replace(LINE_BREAKS, '<br>');

function printMarkdown(
  settings: Setting[],
  survey: Survey,
  leaveOut?: (what: string) => void,
): string {
  const rows = settings.map((setting) => {
    const row = survey.catalog.rowFor(setting);
    const { name, own, source } = row;
    const isLeftOut = leaveOut && isSecret(row, own);
    if (isLeftOut) leaveOut(`the app value of ${name}`);
    return [
      name,
      showValue(setting.value),
      isLeftOut ? MASK : showValue(own, row.absentAs),
      survey.titleOf(source),
    ].map(toCell);
  });
  const table = [['Flag', 'Override', 'App value', 'Source'], Array(4).fill('---'), ...rows];
  return table.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** JSON is valid JavaScript, and holds no names as keys, so no text can turn into code. */
function printPlaywright(settings: Setting[]): string {
  const lines = settings.map((setting) => `  ${stringify(toPortable(setting))},\n`).join('');
  return `import { setOverrides } from 'flaglet/playwright';\n\nawait setOverrides(page, [\n${lines}]);\n`;
}

export const REPORTS: Outlet[] = [
  { label: 'Copy as Markdown', print: printMarkdown, send: copy },
  { label: 'Copy as Playwright', print: printPlaywright, send: copy },
];
