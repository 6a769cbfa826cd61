/** Any OpenFeature provider. If the app does not use `flaglet/openfeature`, the hook wraps it while watching. */
import type { PageWindow } from '../../page/hook.ts';
import type { SourceKind } from '../kind.ts';
import { wrappedProviders } from '../published/index.ts';
import { OPENFEATURE } from '../published/publish.ts';
import { askPublishers } from '../published/read.ts';
import { API_KEY, guard } from './guard.ts';

function isOnlyHooked(win: PageWindow): boolean {
  const publishers = askPublishers(win, OPENFEATURE);
  return publishers.length > 0 && publishers.every(({ isFromHook }) => isFromHook);
}

export const openFeature: SourceKind = {
  ...wrappedProviders,
  guard,
  read(source, page) {
    const isVisible =
      !page.record.watch && Object.getOwnPropertyDescriptor(page.win, API_KEY)?.value;
    const hint = isVisible
      ? { source, seen: null, hint: 'gets flags from OpenFeature' }
      : undefined;
    const reading = wrappedProviders.read(source, page);
    return reading ? { ...reading, needsWatch: isOnlyHooked(page.win) } : hint;
  },
  write({ win, after, stopsWatching }) {
    if (stopsWatching && isOnlyHooked(win))
      after.overrides = after.overrides.filter(({ source }) => source !== OPENFEATURE);
    return [];
  },
  // A provider that fetches its flags has them listed under its vendor or its response.
  role: () => 'evaluated',
};
