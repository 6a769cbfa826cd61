/** SDKs' caches, and the app's own copies of their payloads. */
import { asMap, isMap, parse, stringify, toText } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import type { CachePolicy } from '../caches/databases.ts';
import { noteStrays } from '../caches/strays.ts';
import { bootstrapSource, sourceOf } from './address.ts';
import type { Desk } from './desk.ts';
import { editText, findInText, type Holding, hasKnownKey } from './forms.ts';
import { PROTOCOLS } from './protocols.ts';

const slotOf = (entry: Source, { path }: Holding): string => [entry, ...path].join('/');

const bootstrapIn = (entry: Source, { path, result }: Holding): Source =>
  bootstrapSource(result.protocol, entry, path);

export function cacheRule(win: PageWindow, hook: Hook, desk: Desk): CachePolicy {
  /** Some SDKs read their entry for each flag that they are asked for. */
  const lastReads = new Map<
    Source,
    { overrides: unknown; own: string | null; seen: string | null }
  >();
  /** Each slot as the SDK last read or wrote it, which tells the one that a write is about. */
  const lastSeen = new Map<string, string>();

  function read(entry: Source, own: string | null): string | null {
    const last = lastReads.get(entry);
    if (last?.own === own && last.overrides === hook.overrides) return last.seen;
    const seen = editText(own, nameOf(entry), (holding) => {
      if (holding.result.form.isBootstrap)
        return desk.bootstrapped(holding, bootstrapIn(entry, holding));
      const slot = slotOf(entry, holding);
      // An absent entry has a place for an added flag, and is no sign of a vendor.
      if (own === null && !desk.overridesOf(holding.result.protocol).length) return;
      desk.cached(holding, slot);
      lastSeen.set(slot, stringify(holding.node));
    });
    lastReads.set(entry, { overrides: hook.overrides, own, seen });
    return seen;
  }

  function write(entry: Source, text: string): string | null {
    return editText(withOwnReports(entry, text), nameOf(entry), (holding, count) => {
      const { protocol, form, body } = holding.result;
      if (form.isBootstrap && !hook.overrides.has(bootstrapIn(entry, holding))) {
        // A record of the app's own may look just like a bootstrap.
        const origin = desk.handedOut(holding);
        if (!origin) noteStrays(win, hook, flagsIn(holding), `${prefixOf(entry)} ${nameOf(entry)}`);
        if (origin?.own === origin?.seen) return;
      }
      // A list that lacks a flag could be any list.
      if (protocol.dropsOff && !form.key && !flagsIn(holding).length && !desk.handedOut(holding))
        return;
      const slot = slotOf(entry, holding);
      const json = stringify(holding.node);
      const isWritten = count === 1 || lastSeen.get(slot) !== json;
      lastSeen.set(slot, json);
      const cache = `${prefixOf(entry)} ${protocol.forms?.indexOf(form)}`;
      desk.ledgerOf(protocol).takeOut(body, slot, isWritten && cache);
    });
  }

  /** The ids of the overrides that a payload seems to hold. */
  function flagsIn({ result: { protocol, body } }: Holding): string[] {
    const names = desk.ledgerOf(protocol).givenIn(body);
    return names.map((name) => idOf({ source: sourceOf(protocol), path: [name] }));
  }

  /** An SDK notes the values that it has reported. For an overridden flag, the note is of its own. */
  function withOwnReports(entry: Source, text: string): string {
    const protocol = PROTOCOLS.find(({ reports }) => reports?.key.test(nameOf(entry)));
    if (!protocol?.reports) return text;
    const ledger = desk.ledgerOf(protocol);
    const data = parse(text);
    const notes = asMap(isMap(data) && protocol.reports.in(data));
    const names = Object.keys(notes).filter(ledger.isOverridden);
    for (const name of names) {
      const own = ledger.ownOf(name);
      notes[name] = own && protocol.reports.of(own);
    }
    return names.length ? stringify(data) : text;
  }

  return {
    read,
    write,
    reaches: (entry) => hasKnownKey(nameOf(entry)),
    isNeeded: () => desk.hasOverridden,
    heldIn: (text) => findInText(toText(text)).holdings.flatMap(flagsIn),
  };
}
