import { groupBy } from '../../formats/edit.ts';
import { sameValue } from '../../formats/json.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { type SourceKind, valuesAt } from '../../sources/kind.ts';
import { kindOf } from '../../sources/kinds.ts';
import type { Page } from '../../store/page.ts';

export interface Applied extends Override {
  /** `foreign`: this edition lacks its kind of source, and leaves it whole. */
  state: 'active' | 'pending' | 'failed' | 'foreign';
  /** Why it failed, and what to do. */
  reason?: string;
}

/** Each override, by id, with whether the app is really getting it. */
export function checkOverrides(page: Page, kinds: SourceKind[]): Map<string, Applied> {
  const applied = new Map<string, Applied>();
  for (const [source, overrides] of groupBy(page.record.overrides, (one) => one.source)) {
    const kind = kindOf(kinds, source);
    const reading = [...page.elsewhere, ...page.readings].find((one) => one.source === source);
    const values = valuesAt(kind, reading?.seen ?? null, overrides);

    function judge(override: Override, seen: string | null): Pick<Applied, 'state' | 'reason'> {
      if (!kind) return { state: 'foreign' };
      const holds = !!reading && sameValue(seen, override.value);
      const reason = kind.whyNot({ override, reading, seen, holds, hook: page.hook });
      const isFresh = override.at > page.loadedAt;
      if (isFresh && !(reason && kind.holdsAtOnce)) return { state: 'pending' };
      return { state: reason ? 'failed' : 'active', reason };
    }
    overrides.forEach((override, index) => {
      applied.set(idOf(override), { ...override, ...judge(override, values[index] ?? null) });
    });
  }
  return applied;
}
