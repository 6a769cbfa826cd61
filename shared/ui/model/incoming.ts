/** Staging what comes from a link, a file or a preset. */

import { IS_COMPACT } from '../../formats/compact.ts';
import { messageOf } from '../../formats/errors.ts';
import { type Named, shorten } from '../../formats/import/remarks.ts';
import { parse, type Raw, stringify } from '../../formats/json.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { BY_NAME } from '../../formats/source.ts';
import { nestsTooDeeply } from '../../formats/stored/portable.ts';
import type { Row } from '../../places/model.ts';
import { type IncomingOverride, matchOverrides, type Trust } from './matching.ts';
import { isWatched } from './page-model.ts';
import type { Session } from './session.ts';
import { fromLinkValue } from './values.ts';
import { ELSEWHERE, hasSender, listSome, plural } from './wording.ts';

/** Limits the name of a new flag or a group, since matching a name can take more than linear time. */
export const MAX_NAME_LENGTH = 500;

const MAX_AWAITED = 200;
const PROTOTYPE_KEY = /__proto__|"constructor\\*"\s*:/;
const URL_NAME = /url|uri|host|origin|domain|endpoint/i;
const TWO_SLASHES = /[/\\]{2}/;
const PATH_OR_SCHEME = /"\s*(\/|[a-z][\w+.-]*:)/i;

export const stageOverrides = (
  session: Session,
  overrides: Override[],
  from: string,
  trust?: Trust,
): void =>
  stageIncoming(session, matchOverrides(session.page, overrides, from, trust), from, trust);

export type Refusal = Named & { reason: string };

export const listRefusals = (refusals: Refusal[]): string =>
  refusals.length
    ? `Refused: ${listSome(refusals.map(({ name, reason }) => `${shorten(name)} (${reason})`))}.`
    : '';

interface StagingOptions extends Trust {
  /** This is a later try at the overrides that were awaited. */
  isRetry?: boolean;
  printRefusals?: typeof listRefusals;
}

/** Stages the valid overrides and reports the rest. Those whose flags the page lacks become awaited. */
export function stageIncoming(
  session: Session,
  all: IncomingOverride[],
  from: string,
  { isTestersOwn, isRetry, printRefusals = listRefusals }: StagingOptions = {},
): void {
  const { page, edits } = session;
  const refusals: Refusal[] = [];
  const missing = all.filter(({ row, problem }) => !problem && !(row && page.kindOf(row.source)));
  const named = new Set<string>();
  for (const incoming of all) {
    const { row, isText, problem, isProvisional, override } = incoming;
    try {
      if (problem) throw Error(problem);
      if (!row || !page.kindOf(row.source)) continue;
      const value = isText ? fromLinkValue(row, incoming.value ?? '') : incoming.value;
      const warning = isTestersOwn ? undefined : vet(row, value, from);
      edits.tickAsIn(row, incoming);
      const byName = isProvisional ? override : undefined;
      edits.stage(row, value, { warning, from, byName, skipsRecords: override?.skipsRecords });
      named.add(idOf(row));
    } catch (error) {
      refusals.push({ ...incoming, reason: messageOf(error) });
    }
  }
  edits.awaited = missing.flatMap(({ override }) => override ?? []).slice(0, MAX_AWAITED);
  edits.awaitedFrom = from;

  const count = [...edits.staged.values()].filter(
    (edit) => isTestersOwn || edit.from === from,
  ).length;
  const lacking = all.reduce((sum, { row, lacking = 0 }) => sum + (row ? lacking : 0), 0);
  session.list.show({ onlyOverridden: edits.staged.size > 0 });
  const isForWatch = !IS_COMPACT && awaitsWatching(session);
  const report = [
    isForWatch && `Press Watch requests to get all of ${from}.`,
    `${plural(count, 'change')} from ${from} staged for review.`,
    missing.length && `Not on this page: ${missing.map(({ name }) => shorten(name)).join(', ')}.`,
    lacking && `Left out ${plural(lacking, 'place')} that this page does not show.`,
    !isForWatch && remedyFor(session, lacking),
    printRefusals(refusals),
    !IS_COMPACT && describeApplied(session, named, { isRetry }),
  ];
  session.say(report.filter(Boolean).join(' '));
}

/** Says how many incoming overrides were applied already, and how many other overrides the tester has. */
function describeApplied(
  { page, edits }: Session,
  named: Set<string>,
  { isRetry }: StagingOptions,
): string {
  const untouched = [...page.applied.keys()].filter((id) => !edits.staged.has(id));
  const already = untouched.filter((id) => named.has(id)).length;
  const others = isRetry ? 0 : untouched.length - already;
  return [
    already && `${plural(already, 'flag')} had that override already.`,
    others && `You also have ${plural(others, 'other override')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whether an awaited flag may be in a response, which only Watch requests would show. */
export const awaitsWatching = ({ page, edits }: Session): boolean =>
  !isWatched(page) &&
  edits.awaited.some(({ source }) =>
    source === BY_NAME ? page.snapshot.hasFetched : page.kindOf(source)?.needs === 'watch',
  );

function remedyFor({ page, edits: { awaited } }: Session, lacking: number): string {
  if ((IS_COMPACT && lacking) || awaited.some(({ source }) => !page.kindOf(source)))
    return `Some need ${ELSEWHERE}.`;
  return awaited.length ? 'They are staged as soon as the app has them.' : '';
}

/** Retries the awaited edits and the loose name matches, since flags can load late or on another page. */
export function stageAwaited(session: Session): void {
  const { page, edits } = session;
  const provisional = IS_COMPACT ? [] : [...edits.staged.values()].filter(({ byName }) => byName);
  const again = matchOverrides(
    page,
    provisional.flatMap(({ byName }) => byName ?? []),
    edits.awaitedFrom,
  );
  const moved = again.filter(({ row }, index) => {
    const id = idOf(provisional[index]?.row as Row);
    return (!row || idOf(row) !== id) && edits.staged.delete(id);
  });
  const all = matchOverrides(page, edits.awaited, edits.awaitedFrom);
  if (moved.length || all.some(({ row, problem }) => row || problem))
    stageIncoming(session, [...moved, ...all], edits.awaitedFrom, { isRetry: true });
}

/** Throws for what must not be staged, and gives a warning for what deserves a second look. */
function vet({ name, own, unlisted }: Row, value: Raw, from: string): string | undefined {
  if (unlisted && name.length > MAX_NAME_LENGTH) throw Error('That name is too long.');
  const data = parse(value);
  if (nestsTooDeeply(data)) throw Error('It is nested too deeply.');
  // Serialised again, so that an escape such as `\u005f` cannot hide `__proto__` or a URL.
  const plain = stringify(data) ?? '';
  if (PROTOTYPE_KEY.test(plain)) throw Error('It names a prototype.');
  const setsUrl =
    (URL_NAME.test(name) && plain[0] === '"') || holdsUrl(plain) || holdsUrl(own ?? '');
  if (!setsUrl) return undefined;
  return IS_COMPACT || hasSender(from) ? 'Sets a URL. Apply only if you trust it.' : 'Sets a URL.';
}

const holdsUrl = (json: string): boolean => TWO_SLASHES.test(json) || PATH_OR_SCHEME.test(json);
