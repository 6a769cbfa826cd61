import { expect, test } from 'vitest';
import { printExport } from '../stored/portable.ts';
import { readOwnFile } from './parse.ts';

const overrides = [{ source: 'window:__ENV', path: ['MOTTO'], value: '"a\ufeff```"' }];
const file = printExport(overrides, 2);

test.each([
  ['as it was saved', file],
  ['with a byte-order mark and Windows line endings', `\ufeff${file.replaceAll('\n', '\r\n')}`],
  ['in a Markdown fence', `\n\`\`\`json\n${file}\n\`\`\`\n`],
])('reads an export %s', (_how, text) => {
  expect(readOwnFile(text)).toEqual({ overrides, remarks: [] });
});
