/** A test never passes in silence on an override that missed. */
import { firstStep } from '../../formats/edit.ts';
import { parse, sameValue } from '../../formats/json.ts';
import { nearMatch } from '../../formats/nearest.ts';
import { idOf, isFromTest, type Override } from '../../formats/override.ts';
import { findHook, hookState, type PageWindow } from '../../page/hook.ts';
import { lastNameOf, namesOf } from '../../places/identity.ts';
import { fitting, isByName, mayReach } from '../../places/search.ts';
import { valuesAt } from '../../sources/kind.ts';
import { OPENFEATURE, SERVER } from '../../sources/published/publish.ts';
import { explainAll } from '../../ui/model/reasons.ts';
import type { Row } from '../../ui/model/row.ts';
import { type Applied, checkOverrides } from '../../ui/model/status.ts';
import type { Miss } from './answers.ts';
import { surveyFrames } from './surveys.ts';

const NO_SCRIPT =
  'no overrides were set on this page. Call setOverrides before it loads, with an origin that has it.';

/** Once a test's script has begun in this load, a further one adds to its overrides. */
export const testRun = hookState('test-run', () => ({ hasBegun: false }));

export function hasScriptRun(win: PageWindow): boolean {
  const hook = findHook(win);
  return !!hook && testRun(hook).hasBegun;
}

function missWith(reason: string, name: string, known: string[]): Miss {
  const near = nearMatch(name, known);
  return { reason: near ? `${reason} Did you mean "${near}"?` : reason, isSlip: !!near };
}

type Explained = Applied & { explanation?: string };

/** Of one override as each frame has it, or of all the places of a name. */
function whyNot(subject: string, states: Explained[]): Miss | undefined {
  const failed = states.find(({ state }) => state === 'failed');
  const isActive = states.some(({ state }) => state === 'active');
  if (isActive && !failed?.follows) return undefined;
  const { source } = failed ?? (states[0] as Explained);
  return {
    reason: `${subject} in ${source} is not in effect: ${failed?.explanation ?? 'the app was not seen reading it.'}`,
    isUnread: !failed,
  };
}

export async function findMisses(): Promise<Miss[]> {
  const surveys = await surveyFrames();
  const [{ page, kinds }] = surveys;
  if (page.problems.length) return page.problems.map((reason) => ({ reason }));
  const isScripted = hasScriptRun(window);
  if (!isScripted && !page.record.overrides.length) return [{ reason: NO_SCRIPT }];

  const readings = surveys.flatMap((one) => one.page.readings).filter(({ seen }) => seen);
  const rows = surveys.flatMap(({ catalog }) => [
    ...catalog.rows,
    ...[...catalog.places.values()].flat(),
  ]);
  const states = surveys.flatMap((one) =>
    [...checkOverrides(one.page, kinds).values()].map((state) => ({
      ...state,
      explanation: explainAll(state, one),
    })),
  );

  function missOfName(leader: Override): Miss | undefined {
    const name = firstStep(leader);
    const reached = rows.filter((row) => mayReach(leader, row.source));
    const known = [
      ...reached.filter(({ own }) => own !== null).flatMap(namesOf),
      ...states.flatMap((one) => (one.follows && one.container ? lastNameOf(one) : [])),
    ];
    const places = states.filter(({ follows }) => follows === idOf(leader));
    const listed = fitting(name, reached, namesOf).concat(
      reached.filter((row) => row.answersTo?.(name)),
    );
    const [added] = places;
    // Any name fits into a list, so that proves little.
    if (added && !listed.length && !places.some(({ container }) => container)) {
      const miss = missWith(
        `this page has had no flag "${name}", so it was added to the list in ${added.source}.`,
        name,
        known,
      );
      if (miss.isSlip) return miss;
    }
    // Where the app has the flag itself, a read of a list that the name has joined does not count.
    const own = places.filter(
      ({ container, source }) =>
        container || listed.some((row) => row.source === source && row.own !== null),
    );
    if (added) return whyNot(`"${name}"`, own.length ? own : places);
    if (listed.some((row) => isResolvedAs(row, leader))) return undefined;
    if (!listed[0]) return missWith(`this page has had no flag "${name}".`, name, known);
    return {
      reason:
        listed[0].source === SERVER
          ? `"${name}" comes from <FlagsProvider>, which no name reaches. Give the source ${SERVER} and an origin.`
          : `"${name}" in ${listed[0].source} was not set by name. Give its source and path, and a value of its type.`,
    };
  }

  /** An OpenFeature provider takes names as they are, with no follower. */
  function isResolvedAs({ source, name }: Row, { value }: Override): boolean {
    if (source !== OPENFEATURE) return false;
    const seen = parse(readings.find((one) => one.source === OPENFEATURE)?.seen) as Record<
      string,
      unknown
    >;
    return sameValue(JSON.stringify(seen[name]), value);
  }

  function missOfPlace(override: Override): Miss | undefined {
    const { source, path } = override;
    const miss = whyNot(
      `"${path.join('.') || lastNameOf(override)}"`,
      states.filter(
        (one) => idOf(one) === idOf(override) || (one.isFound && one.follows === idOf(override)),
      ),
    );
    const reading = readings.find((one) => one.source === source);
    if (!miss) return undefined;
    if (!reading)
      return missWith(
        `this page has had no ${source}.`,
        source,
        readings.map((one) => one.source),
      );
    const [value] = valuesAt(surveys[0].kindOf(source), reading.seen, [override]);
    const paths = rows.filter((row) => row.source === source).map((row) => row.path.join('.'));
    return value === null && override.value !== null
      ? missWith(`${source} has no place for "${path.join('.')}".`, path.join('.'), paths)
      : miss;
  }

  // Beside a test's own, there may be a cookie that it has set itself.
  return page.record.overrides
    .filter((one) => (isScripted ? isFromTest(one) : !one.follows))
    .flatMap((one) => (isByName(one) ? missOfName(one) : missOfPlace(one)) ?? []);
}

/** After the page has loaded. The second is long enough for most apps to have fetched their flags. */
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
