/** Staging what comes from a link, a file or a preset. All three find their flags by these rules. */

import { firstStep, groupBy } from '../../formats/edit.ts';
import { messageOf } from '../../formats/errors.ts';
import { type Named, shorten } from '../../formats/import/remarks.ts';
import { parse, type Raw, stringify } from '../../formats/json.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { lastPartOf, plainName } from '../../formats/query.ts';
import { BY_NAME } from '../../formats/source.ts';
import { rawToBoolean } from '../../formats/spelling.ts';
import { nestsTooDeeply } from '../../formats/stored/portable.ts';
import type { Row, Ticks } from '../../places/model.ts';
import { type Catalog, newRow } from './catalog.ts';
import { isWatched } from './page-model.ts';
import type { Session } from './session.ts';
import { fromLinkValue } from './values.ts';
import { ELSEWHERE, listSome, plural } from './wording.ts';

/** For a new flag or a group. The work on a name can grow faster than its length. */
export const MAX_NAME_LENGTH = 500;

const MAX_AWAITED = 200;
const PROTOTYPE_KEY = /__proto__|"constructor\\*"\s*:/;
const URL_NAME = /url|uri|host|origin|domain|endpoint/i;
const TWO_SLASHES = /[/\\]{2}/;
const PATH_OR_SCHEME = /"\s*(\/|[a-z][\w+.-]*:)/i;

/** A value for a flag, or with no row the name of one that matched nothing. */
export interface IncomingOverride extends Named, Ticks {
  row?: Row;
  value: Raw;
  /** The value is as a person typed it, and takes the flag's own type and spelling. */
  isText?: boolean;
  /** What to try again once the page has more flags. */
  override?: Override;
  /** Those of its other places that this page does not show. */
  lacking?: Override[];
}

interface Trust {
  /** The tester's own, which may name a place that this page does not show. */
  isTesters?: boolean;
}

/** A link or a file can name only flags that the page itself offers, or has a place for. */
export function matchOverrides(
  catalog: Catalog,
  overrides: Override[],
  { isTesters }: Trust = {},
): IncomingOverride[] {
  const find = nameFinder(catalog);
  return overrides.map((override): IncomingOverride => {
    const { value, places, left, isEverywhere } = override;
    if (override.source === BY_NAME) {
      const name = firstStep(override);
      const [row, rival] = find(name, value);
      return { name, row: rival ? undefined : row, value, isText: true, override };
    }
    const row = catalog.rowFor(override);
    const known = catalog.find(override);
    const listed = known ?? catalog.findAddable(override);
    // A key that the app lacks is made only for an override that was added as a new flag.
    const isOffered = known ? !known.isGone : override.parent || listed?.item || !listed?.parent;
    const offered = new Set(row.others?.flatMap((one) => [one, one.inAnyRecord ?? one]).map(idOf));
    const lacking = places?.filter((place) => !isTesters && !offered.has(idOf(place)));
    // With no other place in view, those that come before Apply are ticked as usual.
    const isOpen = lacking?.length && !offered.size;
    return {
      name: row.name,
      row: isTesters ? row : isOffered ? listed : undefined,
      value,
      places: isOpen ? undefined : places?.filter((place) => !lacking?.includes(place)),
      lacking,
      left,
      isEverywhere,
      override,
    };
  });
}

/**
 * Gives the flags that a name may stand for: by the name that the list shows, in another spelling, or by its
 * last parts. Given a value that is on, a name that no flag has joins the page's one list of enabled names.
 */
export function nameFinder({ rows, collections }: Catalog): (name: string, value?: Raw) => Row[] {
  let byLastPart: Map<string, Row[]> | undefined;
  const lastPart = (name: string): string => plainName(lastPartOf(name));
  return (name, value = null) => {
    byLastPart ??= groupBy(rows, (row) => lastPart(row.name));
    const [namesakes, plain] = [byLastPart.get(lastPart(name)) ?? [], plainName(name)];
    const tests: ((row: Row) => boolean)[] = [
      (row) => row.name === name,
      (row) => plainName(row.name) === plain,
      (row) => plainName(row.name).endsWith(`.${plain}`),
    ];
    const found = tests.map((test) => namesakes.filter(test)).find(({ length }) => length);
    if (found || !rawToBoolean(value)) return found ?? [];
    const lists = collections.filter(
      ({ create, isBlank }) => !isBlank && create('').item === 'member' && !create('').codec,
    );
    return lists.length === 1 ? lists.map((list) => newRow(list, name)) : [];
  };
}

export const stageOverrides = (
  session: Session,
  overrides: Override[],
  from: string,
  trust?: Trust,
): void =>
  stageIncoming(session, matchOverrides(session.page.catalog, overrides, trust), from, trust);

export type Refusal = Named & { reason: string };

export const listRefusals = (refusals: Refusal[]): string =>
  refusals.length
    ? `Refused: ${listSome(refusals.map(({ name, reason }) => `${shorten(name)} (${reason})`))}.`
    : '';

/** Stages what fits, and reports the rest. What the page lacks waits. */
export function stageIncoming(
  session: Session,
  all: IncomingOverride[],
  from: string,
  { isTesters }: Trust = {},
  printRefusals = listRefusals,
): void {
  const { page, edits } = session;
  const refusals: Refusal[] = [];
  const missing = all.filter(({ row }) => !row || !page.kindOf(row.source));
  for (const incoming of all) {
    const { row, isText } = incoming;
    try {
      if (!row) continue;
      const value = isText ? fromLinkValue(row, incoming.value ?? '') : incoming.value;
      const warning = isTesters ? undefined : vet(row, value);
      edits.tickAsIn(row, incoming);
      edits.stage(row, value, warning);
    } catch (error) {
      refusals.push({ ...incoming, reason: messageOf(error) });
    }
  }
  edits.awaited = missing.flatMap(({ override }) => override ?? []).slice(0, MAX_AWAITED);
  edits.awaitedFrom = from;

  const lacking = all.flatMap(({ row, lacking = [] }) => (row ? lacking : []));
  const named = new Set(all.map(({ row }) => row && idOf(row)));
  const others = [...page.applied.keys()].filter((id) => !named.has(id) && !edits.staged.has(id));
  session.list.show({ onlyOverridden: edits.staged.size > 0 });
  const report = [
    `${plural(edits.staged.size, 'change')} from ${from} staged for review.`,
    missing.length && `Not on this page: ${listSome(missing.map(({ name }) => shorten(name)))}.`,
    lacking.length && `Left out ${plural(lacking.length, 'place')} that this page does not show.`,
    printRefusals(refusals),
    remedyFor(session, lacking),
    others.length && `You also have ${plural(others.length, 'other override')}.`,
  ];
  session.say(report.filter(Boolean).join(' '));
}

function remedyFor({ page, edits: { awaited } }: Session, lacking: Override[]): string {
  const kinds = [...awaited, ...lacking].map(({ source }) => page.kindOf(source));
  if (kinds.includes(undefined)) return `Some need ${ELSEWHERE}.`;
  if (kinds.some((kind) => kind?.needs === 'watch') && !isWatched(page))
    return 'Some need Watch requests.';
  return awaited.length ? 'They are staged as soon as the app has them.' : '';
}

/** Some flags load late, or on another page. */
export function stageAwaited(session: Session): void {
  const { awaited, awaitedFrom } = session.edits;
  const all = matchOverrides(session.page.catalog, awaited);
  if (all.some(({ row }) => row)) stageIncoming(session, all, awaitedFrom);
}

/** Throws for what must not be staged, and gives a warning for what deserves a second look. */
function vet({ name, own, unlisted }: Row, value: Raw): string | undefined {
  if (unlisted && name.length > MAX_NAME_LENGTH) throw Error('That name is too long.');
  const data = parse(value);
  if (nestsTooDeeply(data)) throw Error('It is nested too deeply.');
  // Spelled afresh, so that escapes hide nothing.
  const plain = stringify(data) ?? '';
  if (PROTOTYPE_KEY.test(plain)) throw Error('It names a prototype.');
  const setsUrl =
    (URL_NAME.test(name) && plain[0] === '"') || holdsUrl(plain) || holdsUrl(own ?? '');
  return setsUrl ? 'Sets a URL. Apply only if you trust it.' : undefined;
}

const holdsUrl = (json: string): boolean => TWO_SLASHES.test(json) || PATH_OR_SCHEME.test(json);
