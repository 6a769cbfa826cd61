import { stringify } from '../../../formats/json.ts';
import type { Setting } from '../../../formats/override.ts';
import { toPortable } from '../../../formats/stored/portable.ts';
import type { Catalog } from '../../model/catalog.ts';
import { showValue } from '../../model/values.ts';
import { describeSource } from '../../model/wording.ts';

const toCell = (text: string): string =>
  text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&').replace(/[\r\n]+/g, '<br>');

export function printMarkdown(settings: Setting[], catalog: Catalog): string {
  const rows = settings.map((setting) => {
    const { name, own, source } = catalog.rowFor(setting);
    return [name, showValue(setting.value), showValue(own), describeSource(source)].map(toCell);
  });
  const table = [['Flag', 'Override', 'App value', 'Source'], Array(4).fill('---'), ...rows];
  return table.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** JSON is valid JavaScript, and holds no names as keys, so no text can turn into code. */
export function printPlaywright(settings: Setting[]): string {
  const lines = settings.map((setting) => `  ${stringify(toPortable(setting))},\n`).join('');
  return `import { setOverrides } from 'flaglet/playwright';\n\nawait setOverrides(page, [\n${lines}]);\n`;
}
