import { type JsonMap, stringify } from '../../formats/json.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import type { Source } from '../../formats/source.ts';
import { overridesOf } from '../../formats/stored/record.ts';
import type { PageWindow } from '../../page/hook.ts';
import type { Page, Reading } from '../kind.ts';
import { PUBLISH_EVENT, type Published } from './publish.ts';

const merge = (maps: JsonMap[]): string =>
  stringify(Object.fromEntries(maps.flatMap(Object.entries)));

export function askPublishers(win: PageWindow, source: Source): Published[] {
  const answers: Published[] = [];
  win.dispatchEvent(new CustomEvent(PUBLISH_EVENT, { detail: answers }));
  return answers.filter((part) => part.source === source);
}

export function readPublished(source: Source, { win, record }: Page): Reading | undefined {
  const parts = askPublishers(win, source);
  if (!parts.length) return undefined;

  const overrides = overridesOf(record, source);
  const omitsOff = parts.some((part) => part.omitsOff);
  const omitted = overrides
    .filter(({ value }) => omitsOff && value === 'false')
    .map(({ path }) => [path[0], false]);
  const seen = merge([Object.fromEntries(omitted), ...parts.map((part) => part.seen)]);
  const own = parts[0]?.own
    ? merge(parts.map((part) => part.own ?? {}))
    : undoOverrides(seen, overrides);
  return { source, seen, own };
}
