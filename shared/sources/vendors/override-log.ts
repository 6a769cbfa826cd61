/** What one vendor's SDK has had in place of its own flags, so that what it stores can be set right. */

import { asList, isMap, isSameData, parse, stringify } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import type { NotedPayload } from '../../page/hook.ts';
import { type EntryLocation, flagEntriesIn, isNameFor, removeFrom } from './payload.ts';
import type { Protocol } from './vendor.ts';

/** A flag's entry. `own` is undefined for one that was added, and `seen` for one that was left out. */
interface Swap {
  own: unknown;
  seen: unknown;
  /** Its index in its list. */
  index: number;
}

interface Fetched extends Swap {
  /** The sorts of cache that it has been written to. Later writes there may be another user's. */
  takenBy: Set<unknown>;
}

/** Changes back what an override changed, wherever it is still so. An SDK may keep only some fields. */
function undo(kept: unknown, { own, seen }: Omit<Swap, 'index'>): unknown {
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
  #latest = new Map<string, Swap>();
  /** By the slot of a cache, such as one user's: what it holds. */
  #slots = new Map<string, Map<string, Swap>>();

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

  /** Notes a payload that the SDK gets. With no `slot`, it is fetched. */
  add(overrides: Override[], { own, seen, event }: NotedPayload, slot?: string): void {
    for (const {
      path: [name = ''],
    } of overrides)
      this.#names.set(name, isNameFor(this.protocol, name));
    if (!this.#names.size) return;
    const owns = new Map(this.#overriddenIn(parse(own), event).map(([id, ...rest]) => [id, rest]));
    const seens = new Map(this.#overriddenIn(parse(seen), event).map(([id, entry]) => [id, entry]));
    for (const id of new Set([...seens.keys(), ...this.#omissible])) {
      const [entry, location] = owns.get(id) ?? [];
      const swap = { own: entry, seen: seens.get(id), index: Number(location?.key) };
      this.#latest.set(id, swap);
      if (slot) this.#slotAt(slot).set(id, swap);
      else this.#fetched.set(id, { ...swap, takenBy: new Set() });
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

  /** The names of the flags that a payload has as the SDK got them, and not as they came. */
  givenIn(body: unknown): string[] {
    return this.#overriddenIn(body).flatMap(([id, entry, { name }]) => {
      const swap = this.#latest.get(id);
      return swap && isFrom(entry, swap.seen) && !isFrom(entry, swap.own) ? name : [];
    });
  }

  /**
   * Gives a payload that is being stored its own values back: those last fetched, if they may be
   * what is written and `cache` has not had them yet, or else those that the slot held.
   */
  takeOut(body: unknown, slot: string, cache?: unknown): void {
    const entries = this.#overriddenIn(body);
    const absent = this.#omissible.filter((id) => !entries.some(([other]) => other === id));
    for (const [id, kept, { group, key }] of entries.reverse()) {
      const swap = this.#swapFor(id, slot, cache);
      if (!swap || swap.seen === undefined) continue;
      if (swap.own !== undefined) group[key] = parse(stringify(undo(kept, swap)));
      else if (isFrom(kept, swap.seen)) removeFrom(group, key);
    }
    const leftOut = absent
      .flatMap((id) => this.#swapFor(id, slot, cache) ?? [])
      .filter(({ own, seen }) => own && !seen)
      .sort((a, b) => a.index - b.index);
    for (const { own, index } of leftOut)
      asList(this.protocol.groups(body)[0]).splice(index, 0, own);
  }

  #swapFor(id: string, slot: string, cache?: unknown): Swap | undefined {
    const fetched = this.#fetched.get(id);
    const isNews = cache && fetched && !fetched.takenBy.has(cache) && fetched.takenBy.add(cache);
    const swap = isNews ? fetched : (this.#slotAt(slot).get(id) ?? this.#latest.get(id));
    if (swap) this.#slotAt(slot).set(id, swap);
    return swap;
  }

  #slotAt(slot: string): Map<string, Swap> {
    const swaps = this.#slots.get(slot) ?? new Map<string, Swap>();
    this.#slots.set(slot, swaps);
    return swaps;
  }
}
