/** SDKs' caches, and the app's own copies of their payloads. */
import { asMap, isMap, parse, stringify } from '../../formats/json.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Hook } from '../../page/hook.ts';
import type { CachePolicy } from '../caches/databases.ts';
import { bootstrapSource } from './address.ts';
import { editText, hasKnownKey, type PayloadMatch } from './forms.ts';
import type { PayloadPatcher } from './patcher.ts';
import { PROTOCOLS } from './protocols.ts';

const cacheKeyOf = (entry: Source, { path }: PayloadMatch): string => [entry, ...path].join('/');

const bootstrapIn = (entry: Source, { path, result }: PayloadMatch): Source =>
  bootstrapSource(result.protocol, entry, path);

export function cachePolicy(hook: Hook, patcher: PayloadPatcher): CachePolicy {
  /** Some SDKs read their entry for each flag that they are asked for. */
  const lastReads = new Map<
    Source,
    { overrides: unknown; own: string | null; seen: string | null; hasPayload: boolean }
  >();
  /** The JSON last read or written at each cache key. If an entry has several payloads, this shows which changed. */
  const lastSeen = new Map<string, string>();

  function read(entry: Source, own: string | null): string | null {
    const last = lastReads.get(entry);
    if (last?.overrides === hook.overrides) {
      // To compare a megabyte at each read would take far longer than the read.
      if (!last.hasPayload && last.own?.length === own?.length) return own;
      if (last.own === own) return last.seen;
    }
    let hasPayload = hasKnownKey(nameOf(entry));
    const seen = editText(own, nameOf(entry), (match) => {
      hasPayload = true;
      if (match.result.form.isBootstrap)
        return patcher.bootstrapped(match, bootstrapIn(entry, match));
      const cacheKey = cacheKeyOf(entry, match);
      // An absent entry matters only if an added flag may go there. Otherwise it must not get the vendor listed.
      if (own === null && !patcher.overridesOf(match.result.protocol).length) return;
      patcher.cached(match, cacheKey);
      lastSeen.set(cacheKey, stringify(match.node));
    });
    lastReads.set(entry, { overrides: hook.overrides, own, seen, hasPayload });
    return seen;
  }

  function write(entry: Source, text: string): string | null {
    lastReads.delete(entry);
    if (!text || !patcher.hasOverridden) return text;
    return editText(withOwnReports(entry, text), nameOf(entry), (match, count) => {
      const { protocol, form, body } = match.result;
      if (form.isBootstrap && !hook.overrides.has(bootstrapIn(entry, match))) {
        // The app's own data may look just like a bootstrap, so edit only a payload that we have patched.
        const given = patcher.findGiven(match);
        if (given?.own === given?.seen) return;
      }
      // Put a flag that was turned off back only into a list that is known to be the vendor's.
      if (
        protocol.writeOmitsOff &&
        !form.key &&
        !patcher.logOf(protocol).givenIn(body).length &&
        !patcher.findGiven(match)
      )
        return;
      const cacheKey = cacheKeyOf(entry, match);
      const json = stringify(match.node);
      const isWritten = count === 1 || lastSeen.get(cacheKey) !== json;
      lastSeen.set(cacheKey, json);
      const cache = `${prefixOf(entry)} ${protocol.forms?.indexOf(form)}`;
      patcher.logOf(protocol).takeOut(body, cacheKey, isWritten && cache);
    });
  }

  /** An SDK stores the values that it has reported. For an overridden flag, store the vendor's value there instead. */
  function withOwnReports(entry: Source, text: string): string {
    const protocol = PROTOCOLS.find(({ reports }) => reports?.key.test(nameOf(entry)));
    if (!protocol?.reports) return text;
    const log = patcher.logOf(protocol);
    const data = parse(text);
    const notes = asMap(isMap(data) && protocol.reports.in(data));
    const names = Object.keys(notes).filter(log.isOverridden);
    for (const name of names) {
      const own = log.ownOf(name);
      notes[name] = own && protocol.reports.of(own);
    }
    return names.length ? stringify(data) : text;
  }

  return { read, write, reaches: (entry) => hasKnownKey(nameOf(entry)) };
}
