/** Any OpenFeature provider, reached by the hook while watching where the app has not wrapped it. */
import type { SourceKind } from '../kind.ts';
import { wrappedProviders } from '../published/index.ts';
import { OPENFEATURE } from '../published/publish.ts';
import { askPublishers } from '../published/read.ts';
import { API_KEY, guard } from './guard.ts';

export const openFeature: SourceKind = {
  ...wrappedProviders,
  guard,
  read(source, page) {
    const isVisible =
      !page.record.watch && Object.getOwnPropertyDescriptor(page.win, API_KEY)?.value;
    const hint = isVisible
      ? { source, seen: null, hint: 'gets flags from OpenFeature' }
      : undefined;
    return wrappedProviders.read(source, page) ?? hint;
  },
  write({ win, before, after }) {
    const publishers = askPublishers(win, OPENFEATURE);
    const needsWatch = publishers.length > 0 && publishers.every(({ isFromHook }) => isFromHook);
    if (before.watch && !after.watch && needsWatch) {
      after.overrides = after.overrides.filter(({ source }) => source !== OPENFEATURE);
    }
    return [];
  },
  // A provider that fetches its flags has them listed under its vendor or its response.
  role: () => 'evaluated',
  reachOfNames: () => 'own',
};
