import type { Setting } from '../override.ts';
import { parseExport } from '../stored/portable.ts';
import { toPlainText } from './decode.ts';
import { checkNotEmpty } from './remarks.ts';

export interface OwnFile {
  settings: Setting[];
  remarks: string[];
}

/** Reads a file that Flaglet exported, and passes over any override that has been damaged since. */
export function readOwnFile(input: string): OwnFile {
  const remarks: string[] = [];
  const settings = parseExport(toPlainText(input).trim(), 'The file', (index) =>
    remarks.push(`Override ${index + 1} is damaged.`),
  );
  checkNotEmpty(settings, remarks);
  return { settings, remarks };
}
