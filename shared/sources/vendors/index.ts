/** Flags from a vendor's SDK. The hook edits the vendor's own payload while Watch requests is on. */

import type { Found } from '../../formats/flag.ts';
import { parse, type Raw, stringify, toText } from '../../formats/json.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import type { PageWindow } from '../hook.ts';
import type { Evidence, Reading, Scene, SourceKind } from '../kind.ts';
import { fetchedUrls } from '../network/timings.ts';
import { cameFirst, NO_HOOK, NOT_LOADED } from '../reasons.ts';
import { responseSource } from '../responses/address.ts';
import { isEntry } from '../storage/address.ts';
import { pathOf, sourceOf } from './address.ts';
import { VENDORS } from './all.ts';
import { protocolOfEntry } from './caches/entry.ts';
import { doubles } from './doubles.ts';
import { flagsOf, type NamedFlag } from './flags.ts';
import { guard } from './guard.ts';
import { PROTOCOLS } from './protocols.ts';
import { listRows, valueAt } from './rows.ts';
import type { Protocol, Vendor } from './vendor.ts';

const NOT_UNDERSTOOD = 'its payload was not understood, so the SDK got it untouched';

const vendorOf = (source: Source): Vendor | undefined =>
  VENDORS.find(({ protocol }) => sourceOf(protocol) === source);

const flagsIn = (raw: Raw): NamedFlag[] => (parse(raw) ?? []) as NamedFlag[];

const protocolOfUrl = (url: URL): Protocol | undefined =>
  PROTOCOLS.find(({ address }) => address.test(pathOf(url)));

/** The vendors that the page's resource timings and storage show, with no hook. */
function protocolsInSight(win: PageWindow): (Protocol | undefined)[] {
  const cached = [win.localStorage, win.sessionStorage].flatMap((storage) =>
    Object.entries(storage).map(([key, text]) => protocolOfEntry(key, text)),
  );
  return [...fetchedUrls(win).map(protocolOfUrl), ...cached];
}

function find({ win, hook, record }: Scene): Source[] {
  if (record.watch) return [...(hook?.vendors?.keys() ?? [])];
  return protocolsInSight(win).flatMap((protocol) => (protocol ? sourceOf(protocol) : []));
}

function read(source: Source, { hook, record }: Scene): Reading | undefined {
  const vendor = vendorOf(source);
  if (!vendor) return undefined;
  if (!record.watch) return { source, seen: null, hint: `gets flags from ${vendor.title}` };
  const notes = hook?.vendors?.get(source);
  if (!notes) return undefined;
  if (notes.isStumped) return { source, seen: null, problem: NOT_UNDERSTOOD };
  try {
    const [own, seen] = [flagsOf(vendor, notes, 'own'), flagsOf(vendor, notes, 'seen')];
    return { source, own: stringify(own), seen: stringify(seen) };
  } catch {
    // The hook looks less deeply into a flag than the list does.
    return { source, seen: null, problem: 'the rules in its payload were not understood' };
  }
}

/** A vendor's row is the one that works, so its responses and cached copies get none. */
function supersede({ source, seen, hint }: Reading, { win, hook }: Scene): Source | undefined {
  if (vendorOf(source)) return undefined;
  const claims = ({ protocol, noise }: Vendor): unknown =>
    noise?.test(source) || hook?.vendors?.get(sourceOf(protocol))?.responses.has(source);
  const fetched = hint ? fetchedUrls(win).filter((url) => responseSource(win, url) === source) : [];
  const owner =
    VENDORS.find(claims)?.protocol ??
    (isEntry(source)
      ? protocolOfEntry(nameOf(source), seen && toText(seen))
      : fetched.map(protocolOfUrl).find(Boolean));
  return owner && sourceOf(owner);
}

function list(source: Source, own: Raw, record: OverridesRecord): Found {
  const vendor = vendorOf(source);
  if (!vendor) throw Error('this Flaglet does not know that vendor. Update it');
  const overrides = overridesOf(record, source);
  return {
    flags: listRows(vendor.protocol, flagsIn(own), record.names ?? [], overrides),
    collections: [
      {
        path: [],
        sample: true,
        create: (name) => ({ name, path: [name], own: null, canBeOff: true, isRequired: true }),
      },
    ],
  };
}

function whyNot({ reading, seen, holds, hook }: Evidence): string | undefined {
  if (holds) return undefined;
  if (!cameFirst(hook)) return NO_HOOK;
  if (reading?.problem) return `${reading.problem}. Update Flaglet, or use flaglet/openfeature.`;
  if (!reading?.seen) return NOT_LOADED;
  return seen === null
    ? 'the vendor’s payload has no place for this flag. Reset it.'
    : 'this vendor’s flag cannot hold that value. Reset it.';
}

export const vendors: SourceKind = {
  prefix: 'vendor',
  needs: 'watch',
  isWhatAppGot: true,
  guard,
  find,
  read,
  supersede,
  write({ after }) {
    if (!after.watch) after.names = undefined;
    return [];
  },
  title: (name) => vendorOf(`vendor:${name}`)?.title ?? name,
  list,
  doubles,
  valuesAt(raw, settings) {
    const flags = flagsIn(raw);
    return settings.map((setting) => {
      const vendor = vendorOf(setting.source);
      return vendor ? valueAt(vendor.protocol, flags, setting) : null;
    });
  },
  whyNot,
};
