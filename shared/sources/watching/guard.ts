import { isFromTest, type StoredOverride } from '../../formats/override.ts';
import type { Guard } from '../../page/hook.ts';

const isTestersOwn = (override: StoredOverride): boolean =>
  !isFromTest(override) && !override.follows;

/** Turns watching on unasked wherever Flaglet is in use, since a tester cannot know where an app gets its flags. */
export const guard: Guard = {
  name: 'watching',
  // First of all, since the other guards read the `watch` that this guard sets.
  order: -4,
  start: (win, hook) => () => {
    const { overrides, watchMode = 'auto' } = hook.record;
    const isInUse =
      hook.watchesAlways || (hook.delivery !== 'late' && overrides.some(isTestersOwn));
    hook.record.watch ||= isInUse && watchMode === 'auto';
    hook.hasWatchedAll = hook.record.watch && (hook.hasWatchedAll || !win.document.body);
  },
};
