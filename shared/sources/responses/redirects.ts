/** Remembers addresses that redirect to flags, since `/latest` shows no sign of leading to `/flags.json`. */
import type { Source } from '../../formats/source.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { isNamedForFlags } from './address.ts';

const MAX_REDIRECTS = 20;

export const leadsToFlags = ({ overrides, record }: Hook, source: Source): boolean =>
  isNamedForFlags(source) || overrides.has(source) || !!record.redirects?.includes(source);

export function noteRedirect(win: PageWindow, hook: Hook, asked: Source, answered: Source): void {
  const isKnown = isNamedForFlags(asked) || hook.record.redirects?.includes(asked);
  const isFull = (hook.record.redirects?.length ?? 0) >= MAX_REDIRECTS;
  if (
    isKnown ||
    isFull ||
    asked === answered ||
    !hook.record.watch ||
    !leadsToFlags(hook, answered)
  )
    return;
  remember(win, hook, (record) => {
    record.redirects = [...new Set(record.redirects).add(asked)];
  });
}
