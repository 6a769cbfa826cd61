import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { Guard, Hook, PageWindow } from '../hook.ts';
import { addTap } from '../network/index.ts';
import { type Answer, mayBeJson, type Tap } from '../network/tap.ts';
import { onceWhen } from '../realm.ts';
import { responseSource } from '../responses/address.ts';
import { VENDORS } from './all.ts';
import { shadowDatabases } from './caches/database.ts';
import { shadowStorage } from './caches/storage.ts';
import { matchAddress, sourceOf, type VendorNotes } from './notes.ts';
import { type Overlaid, overlayPayload } from './payload.ts';
import type { FlagState, Vendor } from './vendor.ts';

export const guard: Guard = {
  name: 'vendors',
  start(win, hook) {
    const wasWatching = hook.record.watch && hook.delivery !== 'late';
    /** The addresses whose flags the SDK has had with the present overrides, so that a 304 is true. */
    const current = new Set<string>();
    const patch = onceWhen(
      () => hook.record.watch,
      () => {
        addTap(win, hook, createTap(win, hook, current));
        // An SDK that is already running may depend on what it has stored.
        shadowStorage(win, hook, { hidesStored: wasWatching });
        shadowDatabases(win, { hidesStored: wasWatching });
      },
    );
    return () => {
      current.clear();
      patch();
    };
  },
};

function createTap(win: PageWindow, hook: Hook, current: Set<string>): Tap {
  const allNotes = new Map();
  hook.vendors = allNotes;

  function notesOf(vendor: Vendor): VendorNotes {
    const source = sourceOf(vendor);
    if (!allNotes.has(source)) allNotes.set(source, { flags: new Map(), responses: new Set() });
    return allNotes.get(source);
  }

  function rewrite(answer: Answer, own: string): string {
    if (own.length > MAX_CHARACTERS) return own;
    const stumped: Vendor[] = [];
    for (const vendor of VENDORS) {
      const match = matchAnswer(vendor, answer);
      if (!match && (answer.event || !vendor.mark || !own.includes(vendor.mark))) continue;
      try {
        const overlaid = overlayPayload(
          vendor,
          own,
          hook.overrides.get(sourceOf(vendor)) ?? [],
          answer.event,
        );
        note(notesOf(vendor), match?.[1] ?? '', overlaid);
        for (const url of [answer.call.url, answer.url])
          notesOf(vendor).responses.add(responseSource(win, url));
        current.add(answer.call.url.href);
        return overlaid.text;
      } catch {
        // A mark alone may be chance.
        if (match) stumped.push(vendor);
      }
    }
    for (const vendor of stumped) notesOf(vendor).isStumped = true;
    return own;
  }

  return {
    needsBody: ({ url }) =>
      !current.has(url.href) && VENDORS.some(({ address }) => matchAddress(address, url)),
    wants: (answer) => mayBeJson(answer) || VENDORS.some((vendor) => matchAnswer(vendor, answer)),
    rewrite,
  };
}

function matchAnswer(
  { address, stream }: Vendor,
  { call, url, event }: Answer,
): RegExpExecArray | undefined {
  if (!event) return matchAddress(address, call.url) ?? matchAddress(address, url);
  return stream?.events.includes(event) ? matchAddress(stream.address, url) : undefined;
}

function note(notes: VendorNotes, environment: string, { own, seen, isPartial }: Overlaid): void {
  const earlier = isPartial ? notes.flags.get(environment) : undefined;
  const merge = (old: FlagState[] = [], fresh: FlagState[]): FlagState[] => [
    ...new Map([...old, ...fresh].map((flag) => [flag.name, flag])).values(),
  ];
  notes.flags.set(environment, { own: merge(earlier?.own, own), seen: merge(earlier?.seen, seen) });
  notes.isStumped = false;
}
