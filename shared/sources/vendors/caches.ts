/** SDKs' caches, and the app's own copies of their payloads. */
import { isMap, type JsonMap, parse, stringify } from '../../formats/json.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Hook } from '../../page/hook.ts';
import type { Rule } from '../caches/databases.ts';
import type { Desk } from './desk.ts';
import { editText, type Holding, hasKnownKey } from './forms.ts';
import { PROTOCOLS } from './protocols.ts';

const slotOf = (place: Source, { path }: Holding): string => [place, ...path].join('/');

export function cacheRule(hook: Hook, desk: Desk): Rule {
  /** Some SDKs read their entry for each flag that they are asked for. */
  const lastReads = new Map<
    Source,
    { overrides: unknown; own: string | null; seen: string | null }
  >();
  /** Each slot as the SDK last read or wrote it, which tells the one that a write is about. */
  const lastSeen = new Map<string, string>();

  function read(place: Source, own: string | null): string | null {
    const last = lastReads.get(place);
    if (last?.own === own && last.overrides === hook.overrides) return last.seen;
    const seen = editText(own, nameOf(place), (holding) => {
      const slot = slotOf(place, holding);
      // An absent entry has a place for an added flag, and is no sign of a vendor.
      if (own === null && !desk.overridesOf(holding.result.protocol).length) return;
      desk.cached(holding, slot);
      lastSeen.set(slot, stringify(holding.node));
    });
    lastReads.set(place, { overrides: hook.overrides, own, seen });
    return seen;
  }

  function write(place: Source, text: string): string | null {
    if (!desk.hasOverridden) return text;
    return editText(withOwnReports(place, text), nameOf(place), (holding, count) => {
      const { protocol, form, body } = holding.result;
      const slot = slotOf(place, holding);
      const json = stringify(holding.node);
      const isWritten = count === 1 || lastSeen.get(slot) !== json;
      lastSeen.set(slot, json);
      const cache = `${prefixOf(place)} ${protocol.forms?.indexOf(form)}`;
      desk.ledgerOf(protocol).takeOut(body, slot, isWritten && cache);
    });
  }

  /** An SDK notes the values that it has reported. For an overridden flag, the note is of its own. */
  function withOwnReports(place: Source, text: string): string {
    const protocol = PROTOCOLS.find(({ reports }) => reports?.key.test(nameOf(place)));
    if (!protocol?.reports) return text;
    const ledger = desk.ledgerOf(protocol);
    const data = parse(text);
    const notes = isMap(data) && protocol.reports.in(data);
    const names = isMap(notes) ? Object.keys(notes).filter(ledger.isOverridden) : [];
    for (const name of names) {
      const own = ledger.ownOf(name);
      (notes as JsonMap)[name] = own && protocol.reports.of(own);
    }
    return names.length ? stringify(data) : text;
  }

  return { read, write, reaches: (place) => hasKnownKey(nameOf(place)) };
}
