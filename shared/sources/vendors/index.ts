/** Flags from a vendor's SDK. The hook edits the vendor's own payload while Watch requests is on. */

import type { Found } from '../../formats/flag.ts';
import { parse, type Raw, stringify } from '../../formats/json.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { findHook } from '../../page/hook.ts';
import type { Evidence, Reading, Scene, SourceKind } from '../kind.ts';
import { fetchedUrls } from '../network/timings.ts';
import { cameFirst, NO_HOOK, NOT_LOADED } from '../reasons.ts';
import { sourceOf } from './address.ts';
import { VENDORS } from './all.ts';
import { flagsOf, hasWholeFetch, type NamedFlag } from './flags.ts';
import { guard } from './guard.ts';
import { inSight } from './in-sight.ts';
import { protocolOfUrl } from './noise.ts';
import type { VendorNotes } from './notes.ts';
import { listRows, valueAt } from './rows.ts';
import type { Vendor } from './vendor.ts';

const NOT_UNDERSTOOD = 'its payload was not understood, so the SDK got it untouched';

/** It only tells the page what it has decided, so it has no file among the vendors. */
const VERCEL: Source = 'vendor:vercel';
const VERCEL_MARKUP = 'script[data-flag-values], script[data-flag-definitions]';
const DECIDED_ON_SERVER =
  'its flags are decided on the server. Use the Vercel Toolbar, or flaglet/server in the app';

const vendorOf = (source: Source): Vendor | undefined =>
  VENDORS.find(({ protocol }) => sourceOf(protocol) === source);

const flagsIn = (raw: Raw): NamedFlag[] => (parse(raw) ?? []) as NamedFlag[];

function find(scene: Scene): Source[] {
  const { win, hook, record } = scene;
  const fetched = record.watch ? [] : fetchedUrls(win).flatMap((url) => protocolOfUrl(url) ?? []);
  const protocols = [...fetched, ...inSight(scene).map(({ protocol }) => protocol)];
  const isOnVercel = win.document.querySelectorAll(VERCEL_MARKUP).length > 0;
  return [
    ...(hook?.vendors?.keys() ?? []),
    ...protocols.map(sourceOf),
    ...(isOnVercel ? [VERCEL] : []),
  ];
}

function read(source: Source, scene: Scene): Reading | undefined {
  if (source === VERCEL) return { source, seen: null, problem: DECIDED_ON_SERVER };
  const vendor = vendorOf(source);
  if (!vendor) return undefined;
  const { hook, record } = scene;
  const notes: VendorNotes = hook?.vendors?.get(source) ?? {
    payloads: new Map(),
    responses: new Set(),
  };
  if (notes.isStumped) return { source, seen: null, problem: NOT_UNDERSTOOD };
  const sighted = inSight(scene).filter(({ protocol }) => protocol === vendor.protocol);
  const claims = [
    ...sighted,
    ...(notes.claims ?? []),
    ...[...notes.responses].map((source) => ({ source, path: [] })),
  ].map(({ source, path }) => ({
    source,
    path,
  }));
  const hint = record.watch ? undefined : `gets flags from ${vendor.title}`;
  if (!notes.payloads.size && !sighted.length)
    return hint ? { source, hint, seen: null } : undefined;

  const [own, seen] = [flagsOf(vendor, notes, 'own'), flagsOf(vendor, notes, 'seen')];
  const names = new Set(own.map(({ name }) => name));
  const payloads = new Map(
    sighted.map(({ origin, own: text }) => [origin, [{ own: text, seen: text }]]),
  );
  const unread = hasWholeFetch(notes)
    ? []
    : flagsOf(vendor, { payloads }, 'own').filter(({ name }) => !names.has(name));
  const obstacle = unread.length || !notes.payloads.size ? 'unread' : undefined;
  return {
    source,
    hint,
    claims,
    obstacle,
    own: stringify([...own, ...unread]),
    seen: stringify(seen),
  };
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
  if (!reading?.seen || (seen === null && reading.obstacle === 'unread')) return NOT_LOADED;
  return seen === null
    ? 'the vendor’s payload has no place for this flag. Reset it.'
    : 'this vendor’s flag cannot hold that value. Reset it.';
}

export const vendors: SourceKind = {
  prefix: 'vendor',
  needs: 'watch',
  readings: 'delivered',
  guard,
  find,
  read,
  write({ win, before, after, touched, isResetAll }) {
    const sighted = touched.length ? inSight({ win, record: after, hook: findHook(win) }) : [];
    const globals = sighted.flatMap(({ source }) =>
      prefixOf(source) === 'window' ? nameOf(source) : [],
    );
    if (globals.length) after.bootstraps = [...new Set([...(after.bootstraps ?? []), ...globals])];
    if (!after.watch && (before.watch || isResetAll))
      Object.assign(after, { names: undefined, bootstraps: undefined });
    return [];
  },
  title: (name) =>
    vendorOf(`vendor:${name}`)?.title ??
    (`vendor:${name}` === VERCEL ? 'Vercel’s Flags SDK' : name),
  list,
  valuesAt(raw, settings) {
    const flags = flagsIn(raw);
    return settings.map((setting) => {
      const vendor = vendorOf(setting.source);
      return vendor ? valueAt(vendor.protocol, flags, setting) : null;
    });
  },
  whyNot,
};
