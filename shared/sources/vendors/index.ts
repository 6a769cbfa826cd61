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
import { VENDORS } from './all.ts';
import { vendorOfEntry } from './caches/storage.ts';
import { doubles } from './doubles.ts';
import { guard } from './guard.ts';
import { matchAddress, sourceOf } from './notes.ts';
import { listRows, valueAt } from './rows.ts';
import type { FlagState, Vendor } from './vendor.ts';

const NOT_UNDERSTOOD = 'its payload was not understood, so the SDK got it untouched';

const vendorOf = (source: Source): Vendor | undefined =>
  VENDORS.find((vendor) => sourceOf(vendor) === source);

const flagsIn = (raw: Raw): FlagState[] => (parse(raw) ?? []) as FlagState[];

const vendorOfUrl = (url: URL): Vendor | undefined =>
  VENDORS.find(({ address }) => matchAddress(address, url));

/** The vendors that the page's resource timings and storage show, with no hook. */
function vendorsInSight(win: PageWindow): (Vendor | undefined)[] {
  const cached = [win.localStorage, win.sessionStorage].flatMap((storage) =>
    Object.keys(storage).map((key) => vendorOfEntry(key, storage.getItem(key))),
  );
  return [...fetchedUrls(win).map(vendorOfUrl), ...cached];
}

function find({ win, hook, record }: Scene): Source[] {
  if (record.watch) return [...(hook?.vendors?.keys() ?? [])];
  return vendorsInSight(win).flatMap((vendor) => (vendor ? sourceOf(vendor) : []));
}

function read(source: Source, { hook, record }: Scene): Reading | undefined {
  const vendor = vendorOf(source);
  if (!record.watch)
    return vendor && { source, seen: null, hint: `gets flags from ${vendor.title}` };
  const notes = hook?.vendors?.get(source);
  if (!notes) return undefined;
  if (notes.isStumped) return { source, seen: null, problem: NOT_UNDERSTOOD };
  const environments = [...notes.flags.values()];
  const print = (side: 'own' | 'seen'): string =>
    stringify([
      ...new Map(
        environments.flatMap((flags) => flags[side]).map((flag) => [flag.name, flag]),
      ).values(),
    ]);
  return { source, own: print('own'), seen: print('seen') };
}

/** A vendor's row is the one that works, so its responses and cached copies get none. */
function supersede({ source, seen, hint }: Reading, { win, hook }: Scene): Source | undefined {
  const vendor = VENDORS.find(
    (one) => one.noise?.test(source) || hook?.vendors?.get(sourceOf(one))?.responses.has(source),
  );
  const fetched = hint ? fetchedUrls(win).filter((url) => responseSource(win, url) === source) : [];
  const owner =
    vendor ??
    (isEntry(source)
      ? vendorOfEntry(nameOf(source), seen && toText(seen))
      : fetched.map(vendorOfUrl).find(Boolean));
  return owner && sourceOf(owner);
}

function list(source: Source, own: Raw, record: OverridesRecord): Found {
  const vendor = vendorOf(source);
  if (!vendor) throw Error('this Flaglet does not know that vendor. Update it');
  return {
    flags: listRows(vendor, flagsIn(own), record.names ?? [], overridesOf(record, source)),
    collections: [
      {
        path: [],
        sample: true,
        create: (name) => ({ name, path: [name], own: null, canBeOff: true }),
      },
    ],
  };
}

function whyNot({ reading, holds, hook }: Evidence): string | undefined {
  if (holds) return undefined;
  if (!cameFirst(hook)) return NO_HOOK;
  if (reading?.problem) return `${NOT_UNDERSTOOD}. Update Flaglet, or use flaglet/openfeature.`;
  return reading?.seen ? 'this vendor’s flag cannot hold that value. Reset it.' : NOT_LOADED;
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
      return vendor ? valueAt(vendor, flags, setting) : null;
    });
  },
  whyNot,
};
