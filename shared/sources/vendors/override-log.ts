/** Logs the overrides that one vendor's SDK was given, so that they can be taken out of whatever the SDK caches. */

import { asList, isMap, isSameData, parse, stringify } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import type { NotedPayload } from '../../page/hook.ts';
import { type EntryLocation, flagEntriesIn, isNameFor, removeFrom } from './payload.ts';
import type { Protocol } from './vendor.ts';

/** A flag's entry before and after. `own` is undefined for an added flag, and `seen` for a flag that was left out. */
interface Replacement {
  own: unknown;
  seen: unknown;
  /** Where the entry was in the payload's list, so that it can be put back there. */
  index: number;
}

interface Fetched extends Replacement {
  /** The sorts of cache that this entry has been written to. Later writes there may be another user's flags. */
  takenBy: Set<unknown>;
}

/** Restores each field of `kept` that still has the override's value. An SDK may keep only some of the fields. */
function undo(kept: unknown, { own, seen }: Omit<Replacement, 'index'>): unknown {
  if (!isMap(kept) || !isMap(own) || !isMap(seen)) return isSameData(kept, seen) ? own : kept;
  const keys = [...new Set([...Object.keys(kept), ...Object.keys(own)])];
  const fields = keys.map((key) => [key, undo(kept[key], { own: own[key], seen: seen[key] })]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

const isFrom = (kept: unknown, seen: unknown): boolean =>
  isMap(kept) && isMap(seen)
    ? Object.keys(seen).every((key) => kept[key] === undefined || isFrom(kept[key], seen[key]))
    : isSameData(kept, seen);

export class OverrideLog {
  /** The names that have had an override in this load, even if it has been reset since. */
  #names = new Map<string, (name: string) => boolean>();
  #fetched = new Map<string, Fetched>();
  #latest = new Map<string, Replacement>();
  /** By cache key, such as one user's entry: the replacements in that cache, by flag id. */
  #byCacheKey = new Map<string, Map<string, Replacement>>();

  constructor(private readonly protocol: Protocol) {}

  get isEmpty(): boolean {
    return !this.#latest.size;
  }

  isOverridden = (name: string): boolean => [...this.#names.values()].some((isIt) => isIt(name));

  #idOf(name: string, entry?: unknown): string {
    const { sortOf, spell = String } = this.protocol;
    return `${sortOf?.(entry)}:${spell(name)}`;
  }

  /** For a vendor that leaves out what is off, the ids of all the overridden flags. */
  get #omissible(): string[] {
    return this.protocol.writeOmitsOff
      ? [...this.#names.keys()].map((name) => this.#idOf(name))
      : [];
  }

  #overriddenIn(
    body: unknown,
    event?: string,
  ): [id: string, entry: unknown, location: EntryLocation][] {
    return flagEntriesIn(this.protocol, body, event, { isKnown: true })
      .filter(({ name }) => this.isOverridden(name))
      .map((location) => {
        const entry = location.group[location.key];
        return [
          this.#idOf(location.name, entry),
          this.protocol.normalize?.(entry, location.name) ?? entry,
          location,
        ];
      });
  }

  /** Notes a payload that the SDK gets: from the cache at `cacheKey`, or with no key, from the network. */
  add(overrides: Override[], { own, seen, event }: NotedPayload, cacheKey?: string): void {
    for (const {
      path: [name = ''],
    } of overrides)
      this.#names.set(name, isNameFor(this.protocol, name));
    if (!this.#names.size) return;
    const owns = new Map(this.#overriddenIn(parse(own), event).map(([id, ...rest]) => [id, rest]));
    const seens = new Map(this.#overriddenIn(parse(seen), event).map(([id, entry]) => [id, entry]));
    for (const id of new Set([...seens.keys(), ...this.#omissible])) {
      const [entry, location] = owns.get(id) ?? [];
      const replacement = { own: entry, seen: seens.get(id), index: Number(location?.key) };
      this.#latest.set(id, replacement);
      if (cacheKey) this.#replacementsIn(cacheKey).set(id, replacement);
      else this.#fetched.set(id, { ...replacement, takenBy: new Set() });
    }
  }

  /** A flag's own entry, as last met. */
  ownOf = (name: string): unknown =>
    [...this.#latest].findLast(([id]) => id.endsWith(`:${name}`))?.[1].own;

  /** Whether a payload is one that the SDK has had already. */
  hasGiven(body: unknown): boolean {
    const entries = this.#overriddenIn(body);
    return (
      entries.length > 0 &&
      entries.every(([id, entry]) => isSameData(entry, this.#latest.get(id)?.seen))
    );
  }

  /** The names of the flags that have their overridden value in `body`, and not the vendor's. */
  givenIn(body: unknown): string[] {
    return this.#overriddenIn(body).flatMap(([id, entry, { name }]) => {
      const replacement = this.#latest.get(id);
      return replacement && isFrom(entry, replacement.seen) && !isFrom(entry, replacement.own)
        ? name
        : [];
    });
  }

  /**
   * Puts own values back in a payload that is being stored. The first write to a sort of `cache` after a fetch gets
   * the fetched values. Any other write gets the values that `cacheKey` held before.
   */
  takeOut(body: unknown, cacheKey: string, cache?: unknown): void {
    const entries = this.#overriddenIn(body);
    const absent = this.#omissible.filter((id) => !entries.some(([other]) => other === id));
    for (const [id, kept, { group, key }] of entries.reverse()) {
      const replacement = this.#replacementFor(id, cacheKey, cache);
      if (!replacement || replacement.seen === undefined) continue;
      if (replacement.own !== undefined) group[key] = parse(stringify(undo(kept, replacement)));
      else if (isFrom(kept, replacement.seen)) removeFrom(group, key);
    }
    const leftOut = absent
      .flatMap((id) => this.#replacementFor(id, cacheKey, cache) ?? [])
      .filter(({ own, seen }) => own && !seen)
      .sort((a, b) => a.index - b.index);
    for (const { own, index } of leftOut)
      asList(this.protocol.groups(body)[0]).splice(index, 0, own);
  }

  #replacementFor(id: string, cacheKey: string, cache?: unknown): Replacement | undefined {
    const fetched = this.#fetched.get(id);
    const isNews = cache && fetched && !fetched.takenBy.has(cache) && fetched.takenBy.add(cache);
    const replacement = isNews
      ? fetched
      : (this.#replacementsIn(cacheKey).get(id) ?? this.#latest.get(id));
    if (replacement) this.#replacementsIn(cacheKey).set(id, replacement);
    return replacement;
  }

  #replacementsIn(cacheKey: string): Map<string, Replacement> {
    const replacements = this.#byCacheKey.get(cacheKey) ?? new Map<string, Replacement>();
    this.#byCacheKey.set(cacheKey, replacements);
    return replacements;
  }
}
