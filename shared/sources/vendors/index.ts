/** Flags from a vendor's SDK. The hook edits the vendor's own payload while Watch requests is on. */

import type { Flag, Listing } from '../../formats/flag.ts';
import { parse, type Raw, stringify } from '../../formats/json.ts';
import { isFromTest } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { fetchedUrls } from '../../page/fetched.ts';
import { findHook, type NotedPayload, type VendorNotes } from '../../page/hook.ts';
import type { OverrideFacts, Page, Reading, Reason, SourceKind } from '../kind.ts';
import { cameFirst } from '../reasons.ts';
import { BOOTSTRAP, CACHE, sourceOf, splitSource } from './address.ts';
import { VENDORS } from './all.ts';
import { asText, isBoolean } from './entries.ts';
import { flagsOf, hasWholeFetch, type NamedFlag } from './flags.ts';
import { guard } from './guard.ts';
import { protocolOfUrl } from './protocols.ts';
import { listRows, valueAt } from './rows.ts';
import { sdkOverridesOf, sealedCacheOf } from './stored.ts';
import type { Vendor } from './vendor.ts';
import { visiblePayloads } from './visible.ts';

const NOT_UNDERSTOOD = 'its payload was not understood, so the SDK got it untouched';

/** Vercel's Flags SDK only reports values decided on the server. There is no payload to edit, so no file in `each/`. */
const VERCEL: Source = 'vendor:vercel';
const VERCEL_MARKUP = 'script[data-flag-values], script[data-flag-definitions]';
const DECIDED_ON_SERVER =
  'its flags are decided on the server. Use the Vercel Toolbar, or flaglet/server in the app';

const vendorOf = (source: Source): Vendor | undefined =>
  VENDORS.find(({ protocol }) => sourceOf(protocol) === splitSource(source).vendor);

const parseFlags = (raw: Raw): NamedFlag[] => (parse(raw) ?? []) as NamedFlag[];

function find(page: Page): Source[] {
  const { win, hook, record } = page;
  const fetched = record.watch ? [] : fetchedUrls(win).flatMap((url) => protocolOfUrl(url) ?? []);
  const protocols = [...fetched, ...visiblePayloads(page).map(({ protocol }) => protocol)];
  const isOnVercel = win.document.querySelectorAll(VERCEL_MARKUP).length > 0;
  const noted = [...(hook?.vendors?.keys() ?? [])];
  return [
    ...noted.map((source) => splitSource(source).vendor),
    ...protocols.map(sourceOf),
    ...VENDORS.flatMap((one) => (sealedCacheOf(one, page) ? sourceOf(one.protocol) : [])),
    ...noted,
    ...visiblePayloads(page).flatMap(({ bootstrap }) => bootstrap ?? []),
    ...(isOnVercel ? [VERCEL] : []),
  ];
}

/** A vendor's bootstraps, as the hook noted them. Any other is taken from the page, where the app got it unpatched. */
function bootstrapsOf(vendor: Vendor, page: Page): Map<Source, NotedPayload[]> {
  const bootstraps = new Map<Source, NotedPayload[]>();
  for (const { protocol, bootstrap, own } of visiblePayloads(page))
    if (bootstrap && protocol === vendor.protocol) bootstraps.set(bootstrap, [{ own, seen: own }]);
  for (const [source, { payloads }] of page.hook?.vendors ?? []) {
    const noted = vendorOf(source) === vendor && payloads.get(BOOTSTRAP);
    if (noted) bootstraps.set(source, noted);
  }
  return bootstraps;
}

function readBootstrap(source: Source, vendor: Vendor, page: Page): Reading | undefined {
  const noted = bootstrapsOf(vendor, page).get(source);
  if (!noted) return undefined;
  const payloads = new Map([[BOOTSTRAP, noted]]);
  const { holder, path } = splitSource(source);
  const isNoted = page.hook?.vendors?.has(source);
  return {
    source,
    claims: holder && [{ source: holder, path }],
    own: stringify(flagsOf(vendor, { payloads }, 'own')),
    seen: isNoted ? stringify(flagsOf(vendor, { payloads }, 'seen')) : null,
  };
}

function read(source: Source, page: Page): Reading | undefined {
  if (source === VERCEL) return { source, seen: null, problem: DECIDED_ON_SERVER };
  const vendor = vendorOf(source);
  if (!vendor) return undefined;
  if (splitSource(source).holder) return readBootstrap(source, vendor, page);
  const { hook, record } = page;
  const notes: VendorNotes = hook?.vendors?.get(source) ?? {
    payloads: new Map(),
    responses: new Set(),
  };
  if (notes.isStumped) return { source, seen: null, problem: NOT_UNDERSTOOD };
  const visible = visiblePayloads(page).filter(({ protocol }) => protocol === vendor.protocol);
  const bootstraps = bootstrapsOf(vendor, page);
  const claims = [
    ...visible.map(({ source, path }) => ({ source, path })),
    ...[...notes.responses].map((source) => ({ source, path: [] })),
  ];
  const hint = record.watch ? undefined : `gets flags from ${vendor.title}`;
  const isEmpty = !notes.payloads.size && !visible.length && !bootstraps.size;
  const sealed = isEmpty && sealedCacheOf(vendor, page);
  if (sealed)
    return {
      source,
      seen: null,
      problem: vendor.sealed?.reason,
      claims: [{ source: sealed, path: [] }],
    };
  if (isEmpty) return hint ? { source, hint, seen: null } : undefined;

  // Until a whole payload is fetched, the flags in bootstraps and caches are listed under the vendor too.
  const others = new Map<string, NotedPayload[]>([
    ...[...bootstraps].map(([one, noted]) => [BOOTSTRAP + one, noted] as const),
    ...visible
      .filter(({ bootstrap }) => !bootstrap)
      .map(({ own }, index): [string, NotedPayload[]] => [CACHE + index, [{ own, seen: own }]]),
  ]);
  const [own, seen] = [flagsOf(vendor, notes, 'own'), flagsOf(vendor, notes, 'seen')];
  const names = new Set(own.map(({ name }) => name));
  const unread = hasWholeFetch(notes)
    ? []
    : flagsOf(vendor, { payloads: others }, 'own').filter(({ name }) => !names.has(name));
  const sdkOverrides = sdkOverridesOf(vendor, page);
  const withNote = (flag: NamedFlag): NamedFlag =>
    Object.hasOwn(sdkOverrides, flag.name)
      ? {
          ...flag,
          note: `${vendor.title}’s own override sets it to ${asText(sdkOverrides[flag.name])}`,
        }
      : flag;
  const obstacle = unread.length || !notes.payloads.size ? 'not loaded' : undefined;
  return {
    source,
    hint,
    claims,
    obstacle: notes.wasMissed ? 'payload moved' : obstacle,
    own: stringify([...own, ...unread].map(withNote)),
    seen: notes.payloads.size ? stringify(seen) : null,
    sdkOverrides,
  };
}

const newFlag = (name: string, path = [name]): Flag => ({
  name,
  path,
  own: null,
  canBeOff: true,
  isSelfSpelling: true,
  isRequired: true,
});

function list(source: Source, own: Raw, record: OverridesRecord): Listing {
  const vendor = vendorOf(source);
  if (!vendor) throw Error('this Flaglet does not know that vendor. Update it');
  const overrides = overridesOf(record, sourceOf(vendor.protocol));
  const flags = listRows(vendor.protocol, parseFlags(own), record.names ?? [], overrides);
  if (splitSource(source).holder) {
    // Offer each overridden flag that the bootstrap lacks, so that the tester can add it here too.
    const listed = new Set(flags.map(({ path }) => path[0]));
    const lacking = overrides.flatMap(({ path }) =>
      listed.has(path[0]) ? [] : newFlag(path.join('.'), path),
    );
    const places = [...flags, ...lacking].map((flag) => ({ ...flag, isPlaceOnly: true }));
    return { flags: places, collections: [] };
  }
  return {
    flags,
    collections: [{ path: [], sample: true, create: newFlag }],
  };
}

function doesSdkOverrideWin({ override: { path, value }, reading }: OverrideFacts): boolean {
  const [name = '', variable] = path;
  if (variable || !Object.hasOwn(reading?.sdkOverrides ?? {}, name)) return false;
  const [theirs, ours] = [reading?.sdkOverrides?.[name], parse(value)];
  return isBoolean(theirs) || isBoolean(ours) ? !theirs !== !ours : theirs !== ours;
}

function whyNot(facts: OverrideFacts): Reason | undefined {
  const { reading, seen, holds, hook } = facts;
  if (doesSdkOverrideWin(facts)) return 'vendor override wins';
  if (holds) return undefined;
  if (!cameFirst(hook)) return 'no hook';
  if (reading?.problem) return 'payload unreadable';
  if (!reading?.seen || (seen === null && reading.obstacle === 'not loaded')) return 'not loaded';
  if (reading.obstacle === 'payload moved') return reading.obstacle;
  return seen === null ? 'payload lacks place' : 'value unfit';
}

const vendorTitle = (source: Source): string =>
  vendorOf(source)?.title ?? (source === VERCEL ? 'Vercel’s Flags SDK' : nameOf(source));

function title(name: string): string {
  const source: Source = `vendor:${name}`;
  const { holder, path } = splitSource(source);
  if (!holder) return vendorTitle(source);
  const where =
    prefixOf(holder) === 'parsed'
      ? ['JSON that the app parses', nameOf(holder) || []].flat()
      : [`${prefixOf(holder)} ${nameOf(holder)}`, ...path];
  return `${vendorTitle(source)}’s bootstrap in ${where.join(' › ')}`;
}

export const vendors: SourceKind = {
  prefix: 'vendor',
  needs: 'watch',
  readings: 'as read',
  holdsOnlyFlags: true,
  guard,
  role: (source) => (splitSource(source).holder ? undefined : 'vendor'),
  // A vendor's flags are one collection, with those in its bootstraps.
  identify: ({ source, path }) => ({
    name: path.join('.'),
    collectionPath: [],
    collectionName: splitSource(source).vendor,
  }),
  find,
  read,
  write({ win, before, after, touched, isResetAll, stopsWatching }) {
    for (const source of touched) {
      const responses = [...(findHook(win)?.vendors?.get(source)?.responses ?? [])];
      // A test knows no addresses, and sets its overrides before any payload has come.
      if (responses.length && !overridesOf(after, source).every(isFromTest))
        after.payloads = { ...after.payloads, [source]: responses };
      else if (!overridesOf(after, source).length && after.payloads)
        after.payloads = { ...after.payloads, [source]: undefined };
    }
    const hasOverrides = after.overrides.some(({ source }) => prefixOf(source) === 'vendor');
    if (!hasOverrides) Object.assign(after, { payloads: undefined, bootstraps: undefined });
    const isLastReset = before.overrides.length > 0 && !after.overrides.length;
    if (!after.watch && (stopsWatching || isResetAll || isLastReset)) after.names = undefined;
    return [];
  },
  title,
  about(name) {
    const source: Source = `vendor:${name}`;
    return splitSource(source).holder && `${vendorTitle(source)}’s starting values`;
  },
  list,
  valuesAt(raw, overrides) {
    const flags = parseFlags(raw);
    return overrides.map((override) => {
      const vendor = vendorOf(override.source);
      return vendor && raw ? valueAt(vendor.protocol, flags, override) : null;
    });
  },
  whyNot,
};
