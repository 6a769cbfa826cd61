import { messageOf } from '../../formats/errors.ts';
import type { Raw } from '../../formats/json.ts';
import { fitsFlags, suggestsConfig, suggestsFlags } from '../../formats/naming.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { sourcesOf } from '../../formats/stored/record.ts';
import { peek, peekAt } from '../../page/peek.ts';
import type { Page, Reading } from '../kind.ts';
import { toJson } from './to-json.ts';

/** Config under names that do not say so. */
const KNOWN_GLOBALS = ['__NUXT__.config.public'];

export const isLikelyName = (name: string): boolean => suggestsConfig(name) || fitsFlags(name);

/** Pass only the window's enumerable keys, which leave out the browser's own classes. */
export const likelyNames = (keys: string[]): string[] => [
  ...keys.filter(isLikelyName).sort(),
  ...KNOWN_GLOBALS,
];

export const printWhole = (value: unknown, source: Source, { record, hook }: Page): Raw =>
  toJson(value, hook, { isWanted: record.sources.includes(source) || suggestsFlags(source) });

/** `name` may have dots, as in `app.settings`. */
export function readGlobal(
  source: Source,
  page: Page,
  name = nameOf(source),
  print = printWhole,
): Reading | undefined {
  const { win, record, hook } = page;
  const [first = '', ...keys] = name.split('.');
  const getter = Object.getOwnPropertyDescriptor(win, first)?.get;
  const guarded = getter && hook?.slots.get(getter);
  const kept = getter && !guarded ? undefined : hook?.globals.get(first)?.value;
  const value = peekAt(peek(win, first, hook) ?? kept, keys, hook);
  try {
    const seen = print(value, source, page);
    if (!seen && !sourcesOf(record).includes(source)) return undefined;
    const overrides = hook?.overrides.get(source);
    if (!overrides) return { source, seen };
    return {
      source,
      seen,
      own: undoOverrides(seen, overrides),
      obstacle: guarded?.unread ? 'global unread' : undefined,
    };
  } catch (error) {
    return { source, seen: null, problem: messageOf(error) };
  }
}
