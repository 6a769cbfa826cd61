/** Finds the overrides that have not reached the app, so that a test never passes silently without them. */

import { firstStep } from '../../formats/edit.ts';
import { asMap, parse, sameValue } from '../../formats/json.ts';
import { nearMatch } from '../../formats/nearest.ts';
import {
  followersOf,
  idOf,
  isFromTest,
  type StoredOverride,
  withoutFollowers,
} from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
import { findHook, hookState, type PageWindow } from '../../page/hook.ts';
import { lastNameOf } from '../../places/identity.ts';
import type { PlaceTraits, Row } from '../../places/model.ts';
import { nameFinder, namesOf } from '../../places/names.ts';
import { isByName, mayReach } from '../../places/search.ts';
import { ALL_SOURCES } from '../../sources/all.ts';
import { kindOf, type Reading, valuesAt } from '../../sources/kind.ts';
import { OPENFEATURE, SERVER } from '../../sources/published/publish.ts';
import type { PageModel } from '../../ui/model/page-model.ts';
import { explainAll } from '../../ui/model/reasons.ts';
import type { CheckedOverride } from '../../ui/model/status.ts';
import type { Miss, Verdicts } from './answers.ts';
import { readFrames } from './frames.ts';

const NO_SCRIPT =
  'no overrides were set on this page. Call setOverrides before it loads, with an origin that has it.';

/** The first `setOverrides` script of a load replaces the overrides, and later ones add to them. */
export const testRun = hookState('test-run', () => ({ hasBegun: false }));

export function hasScriptRun(win: PageWindow): boolean {
  const hook = findHook(win);
  return !!hook && testRun(hook).hasBegun;
}

function missWith(reason: string, name: string, known: string[]): Miss {
  const near = nearMatch(name, known);
  return { reason: near ? `${reason} Did you mean "${near}"?` : reason, isSlip: !!near };
}

const traitsOf = (source: Source): PlaceTraits | undefined => kindOf(ALL_SOURCES, source);

type Explained = CheckedOverride & { explanation?: string };

/** What the top page and its frames have, together. */
interface Facts {
  readings: Reading[];
  rows: Row[];
  /** One item for each override in each frame. */
  overrides: Explained[];
}

function gatherFacts(pages: PageModel[]): Facts {
  const overridesIn = (page: PageModel): Explained[] =>
    [...page.checks.values()].map((override) => ({
      ...override,
      explanation: explainAll(override, page),
    }));
  return {
    readings: pages.flatMap((one) => one.snapshot.readings).filter(({ seen }) => seen),
    rows: pages
      .flatMap(({ catalog }) => [
        ...catalog.rows,
        ...catalog.overridden.filter((row) => row.unlisted),
      ])
      .flatMap((row) => [row, ...(row.others ?? [])])
      .filter(({ unlisted }) => !unlisted),
    overrides: pages.flatMap(overridesIn),
  };
}

/** `overrides` are one override as each frame has it, or all the places of a name. */
function missAmong(name: string, overrides: Explained[]): Miss | undefined {
  const failed = overrides.find(({ status }) => status === 'failed');
  const isActive = overrides.some(({ status }) => status === 'active');
  if (isActive && !failed?.follows) return undefined;
  const why = failed?.explanation ?? 'the app was not seen reading it.';
  return {
    reason: `"${name}" in ${(failed ?? overrides[0])?.source} is not in effect: ${why}`,
    isUnread: !failed,
  };
}

function missOfName(
  override: StoredOverride,
  { readings, rows, overrides }: Facts,
): Miss | undefined {
  const name = firstStep(override);
  const reached = rows.filter((row) => mayReach(override, row.source));
  const known = [
    ...reached
      .filter(({ own }) => own !== null)
      .flatMap((row) => namesOf(row, traitsOf(row.source))),
    ...overrides.flatMap((one) => (one.follows && one.container ? lastNameOf(one) : [])),
  ];
  const places = followersOf(override, overrides);
  const listed = nameFinder({ flags: reached, traitsOf })(name).keys.concat(
    reached.filter((row) => row.answersTo?.(name)),
  );
  const [added] = places;
  // A list of names accepts any name, even a typo, so being added to one proves little.
  if (added && !listed.length && !places.some(({ container }) => container)) {
    const reason = `this page has had no flag "${name}", so it was ${added.value === 'true' ? 'added to' : 'kept out of'} the list in ${added.source}.`;
    const miss = missWith(reason, name, known);
    if (miss.isSlip) return miss;
  }
  // If the app has the flag itself, judge only those places, and not the lists that the name was added to.
  const own = places.filter(
    ({ container, source }) =>
      container || listed.some((row) => row.source === source && row.own !== null),
  );
  if (own.length) return missAmong(name, own);
  const isPassedBy = listed.some(
    (row) => row.item !== 'member' && !places.some(({ source }) => source === row.source),
  );
  if (added && !isPassedBy) return missAmong(name, places);
  if (listed.some((row) => isResolvedAs(row, override, readings))) return undefined;
  if (!listed[0]) return missWith(`this page has had no flag "${name}".`, name, known);
  return {
    reason:
      listed[0].source === SERVER
        ? `"${name}" comes from <FlagsProvider>, which no name reaches. Give the source ${SERVER} and an origin.`
        : `"${name}" in ${listed[0].source} was not set by name. Give its source and path, and a value of its type.`,
  };
}

/** An OpenFeature provider answers an override by name directly, so there is no follower to judge. */
function isResolvedAs(
  { source, name }: Row,
  { value }: StoredOverride,
  readings: Reading[],
): boolean {
  if (source !== OPENFEATURE) return false;
  const seen = asMap(parse(readings.find((one) => one.source === OPENFEATURE)?.seen));
  return sameValue(JSON.stringify(seen[name]), value);
}

function missOfPlace(
  override: StoredOverride,
  { readings, rows, overrides }: Facts,
): Miss | undefined {
  const { source } = override;
  const path = override.path.join('.');
  const miss = missAmong(path || lastNameOf(override), [
    ...overrides.filter((one) => idOf(one) === idOf(override)),
    ...followersOf(override, overrides).filter(({ isFound }) => isFound),
  ]);
  if (!miss) return undefined;
  const reading = readings.find((one) => one.source === source);
  const sources = readings.map((one) => one.source);
  if (!reading) return missWith(`this page has had no ${source}.`, source, sources);
  const [value] = valuesAt(kindOf(ALL_SOURCES, source), reading.seen, [override]);
  const paths = rows.filter((row) => row.source === source).map((row) => row.path.join('.'));
  return value === null && override.value !== null
    ? missWith(`${source} has no place for "${path}".`, path, paths)
    : miss;
}

/** The extra key `page` holds the verdict on whether the page can have overrides at all. */
export async function judgeOverrides(): Promise<Verdicts> {
  const pages = await readFrames();
  const { problems, record } = pages[0].snapshot;
  if (problems.length) return { page: { reason: problems.join(' ') } };
  // If a script has run, judge only its overrides, and not those of a cookie that the test has set itself.
  const isScripted = hasScriptRun(window);
  const wanted = isScripted
    ? record.overrides.filter(isFromTest)
    : withoutFollowers(record.overrides);
  if (!isScripted && !wanted.length) return { page: { reason: NO_SCRIPT } };
  const facts = gatherFacts(pages);
  const verdicts = wanted.map((one) => [
    idOf(one),
    (isByName(one) ? missOfName : missOfPlace)(one, facts) ?? null,
  ]);
  return { page: null, ...Object.fromEntries(verdicts) };
}

export const findMisses = async (): Promise<Miss[]> =>
  Object.values(await judgeOverrides()).flatMap((miss) => miss ?? []);

/** Both count from the `load` event. `PATIENCE_MS` is long enough for most apps to have fetched their flags. */
const SLIP_MS = 1000;
const PATIENCE_MS = 5000;

export function warnOfMisses(): void {
  const { setTimeout, console } = window;
  const told = new Set<string>();
  async function warn(isDue: (miss: Miss) => unknown): Promise<void> {
    for (const { reason } of (await findMisses()).filter(isDue)) {
      if (!told.has(reason)) console.warn(`Flaglet: ${reason}`);
      told.add(reason);
    }
  }
  addEventListener(
    'load',
    () => {
      setTimeout(() => warn(({ isSlip }) => isSlip), SLIP_MS);
      setTimeout(() => warn(({ isUnread }) => !isUnread), PATIENCE_MS);
    },
    { once: true },
  );
}
