/** Flags that the app hands over itself, through `<FlagsProvider>` or `flaglet/openfeature`. */

import { groupBy } from '../../formats/edit.ts';
import { type JsonMap, stringify } from '../../formats/json.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import type { Reading } from '../../store/page.ts';
import type { PageWindow } from '../hook.ts';
import { PUBLISH_EVENT, type Published } from './publish.ts';

const merge = (maps: JsonMap[]): string =>
  stringify(Object.fromEntries(maps.flatMap(Object.entries)));

export function readPublished(win: PageWindow, record: OverridesRecord): Reading[] {
  const detail: Published[] = [];
  win.dispatchEvent(new win.CustomEvent(PUBLISH_EVENT, { detail }));
  return [...groupBy(detail, ({ source }) => source)].map(([source, parts]) => {
    const overrides = overridesOf(record, source);
    const switchedOff = overrides.filter(
      ({ value }) => value === 'false' && parts.some((part) => part.omitsOff),
    );
    const omitted = Object.fromEntries(switchedOff.map(({ path }) => [path[0], false]));
    const seen = merge([omitted, ...parts.map((part) => part.seen)]);
    const own = parts[0]?.own
      ? merge(parts.map((part) => part.own ?? {}))
      : undoOverrides(seen, overrides);
    return { source, seen, own };
  });
}
