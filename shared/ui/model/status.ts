import { groupBy } from '../../formats/edit.ts';
import { type Raw, sameValue } from '../../formats/json.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { deliveryOf } from '../../page/hook.ts';
import { type SourceKind, valuesAt } from '../../sources/kind.ts';
import { kindOf } from '../../sources/kinds.ts';
import { cameFirst, NO_HOOK, NOT_LOADED } from '../../sources/reasons.ts';
import type { Page, Tie } from '../../store/page.ts';

/**
 * `active`: the app was seen to get it. `unread`: it is stored, and the hook has seen no read.
 * `unseen`: it is stored, and there is no hook to tell. `foreign`: this edition lacks its source.
 * `partial`: a place that the tester has not ticked has another value.
 */
export type State = 'active' | 'partial' | 'unread' | 'unseen' | 'pending' | 'failed' | 'foreign';

export interface Applied extends Override {
  state: State;
  /** Why it failed, and what to do. */
  reason?: string;
  lacksHook?: boolean;
}

/** In a tab that Flaglet opened, each names a remedy other than the step that has just failed. */
const NO_HOOK_IN_TAB: Record<Tie, string> = {
  held: 'the hook came too late for this load, as it may after a long sign-in. Reload.',
  once: 'the hook missed a reload, as in some browsers it always does. Use Apply in new tab.',
  cut: 'the first tab was closed or left its page, or the site cut the tie to it. Use Apply in new tab from here.',
  refused:
    'this site lets no other tab hook it. Install the extension, or have the app load flaglet/early.',
};

/** A hook may lack a source's guard, if it is the compact edition's or an older release's. */
export const lacksGuard = ({ guards }: Page, kind?: SourceKind): boolean =>
  !!guards && !!kind?.guard && !guards.includes(kind.guard.name);

/** Each override, by id, with whether the app is really getting it. */
export function checkOverrides(page: Page, kinds: SourceKind[]): Map<string, Applied> {
  const applied = new Map<string, Applied>();
  const delivered = new Set(page.delivered);
  for (const [source, overrides] of groupBy(page.record.overrides, (one) => one.source)) {
    const kind = kindOf(kinds, source);
    const reading = [...(page.elsewhere ?? []), ...page.readings].find(
      (one) => one.source === source,
    );
    const { hook, tie }: Partial<Page> = lacksGuard(page, kind) ? {} : page;
    const values = valuesAt(kind, reading?.seen ?? null, overrides);

    function judge(override: Override, seen: Raw): Omit<Applied, keyof Override> {
      if (!kind) return { state: 'foreign' };
      const holds = !!reading && sameValue(seen, override.value);
      const reason = kind.whyNot({ override, reading, seen, holds, hook });
      const isFresh = override.at > page.loadedAt;
      if (!reason && (kind.readings === 'delivered' || delivered.has(deliveryOf(override))))
        return { state: 'active' };
      if (isFresh && !(reason && kind.readings === 'stored')) return { state: 'pending' };
      if (!reason) return { state: page.delivered && cameFirst(hook) ? 'unread' : 'unseen' };
      // The app may fetch them in a moment, or on another page.
      if (reason === NOT_LOADED && kind.needs === 'watch') return { state: 'unread' };
      const lacksHook = reason === NO_HOOK;
      return {
        state: 'failed',
        lacksHook,
        reason: lacksHook && tie ? NO_HOOK_IN_TAB[tie] : reason,
      };
    }
    overrides.forEach((override, index) => {
      applied.set(idOf(override), { ...override, ...judge(override, values[index] ?? null) });
    });
  }
  return applied;
}
