/** Reading only the parts of a global that hold flags, and not the user or the product beside them. */

import { groupBy, type Path } from '../../formats/edit.ts';
import { messageOf, tryOrUndefined } from '../../formats/errors.ts';
import { type Raw, stringify } from '../../formats/json.ts';
import { followIds } from '../../formats/shapes/ids.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { overridesOf } from '../../formats/stored/record.ts';
import type { Hook } from '../../page/hook.ts';
import { isData, keysOf, peek } from '../../page/peek.ts';
import { isId, mayBeId } from '../../places/records.ts';
import type { Page, Reading } from '../kind.ts';
import { likelyPaths } from './likely-paths.ts';
import { isLikelyName, printWhole, readGlobal } from './read.ts';
import { TOO_LARGE, toJson } from './to-json.ts';

const idKeysOf = (holder: object, hook?: Hook): string[] =>
  keysOf(holder).filter((key) => mayBeId(key) && isId(peek(holder, key, hook)));

/** JSON with just these paths in it. Array items keep their indexes, and objects keep their id fields. */
function excerpt(value: unknown, paths: Path[], hook?: Hook): Raw {
  const isList = Array.isArray(value);
  const ids = isData(value) && !isList ? idKeysOf(value, hook).map((key) => [key]) : [];
  const located = followIds(
    value,
    paths.map((path) => ({ path, update: () => null })),
  );
  const byStep = [...groupBy([...ids, ...located.map(({ path }) => path)], ([step]) => step)];
  const isEnd =
    !isData(value) || byStep.some(([step]) => step === undefined || (isList && !indexAt(step)));
  // A huge value under a key such as `features` is map data or the like, and is skipped.
  if (isEnd) return tryOrUndefined(() => toJson(value, hook, { isWanted: false })) ?? null;

  const items: Raw[] = [];
  for (const [step = '', group] of byStep) {
    const key = (isList && indexAt(step)) || step;
    const item = excerpt(
      peek(value, key, hook),
      group.map((path) => path.slice(1)),
      hook,
    );
    if (item && isList) items[Number(key)] = item;
    else if (item) items.push(`${stringify(key)}:${item}`);
  }
  if (!items.length) return null;
  return isList ? `[${Array.from(items, (item) => item ?? 'null')}]` : `{${items}}`;
}

/** A config is read whole unless that would take long. Of any other global, only the flags are. */
export function readFlagsOf(
  source: Source,
  page: Page,
  name = nameOf(source),
): Reading | undefined {
  function print(value: unknown): Raw {
    const found = likelyPaths(page).flatMap(([first, ...rest]) => (first === name ? [rest] : []));
    const paths = [...found, ...overridesOf(page.record, source).map(({ path }) => path)];
    const printPart = (): Raw => (paths.length ? excerpt(value, paths, page.hook) : null);
    const isConfig = isLikelyName(name) || page.record.sources.includes(source);
    try {
      return isConfig ? printWhole(value, source, page) : printPart();
    } catch (error) {
      const part = messageOf(error) === TOO_LARGE && printPart();
      if (!part) throw error;
      return part;
    }
  }
  return readGlobal(source, page, name, print);
}
