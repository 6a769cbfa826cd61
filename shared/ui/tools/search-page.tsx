import { h, type VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { stringify } from '../../formats/json.ts';
import { lastPartOf } from '../../formats/query.ts';
import { nameOf } from '../../formats/source.ts';
import type { OutOfReach } from '../../sources/kind.ts';
import { isWorthASearch, MAX_FOUND, NO_QUERY } from '../../store/search.ts';
import type { Tool } from '../edition.ts';
import { useSession } from '../views/controls.tsx';

const TYPING_PAUSE_MS = 120;

/** Once typing pauses, asks the store to search the page for the typed text and for the awaited names. */
function SearchPage(): null {
  const { page, list, edits, win } = useSession();
  const wanted = [
    ...edits.awaited,
    ...[...edits.staged.values()].flatMap(({ byName }) => byName ?? []),
  ];
  const query = stringify({
    text: isWorthASearch(list.query) ? list.query : '',
    names: wanted.map((one) => lastPartOf(one.path.at(-1) ?? nameOf(one.source))),
  });
  useEffect(() => {
    if (query === stringify(page.query ?? NO_QUERY)) return;
    const timer = win.setTimeout(() => {
      page.query = JSON.parse(query);
      page.refresh();
    }, TYPING_PAUSE_MS);
    return () => win.clearTimeout(timer);
  }, [query, page, win]);
  return null;
}

const OUT_OF_REACH: Record<OutOfReach, string> = {
  script: 'That name is only in the code of an inline script',
  map: 'That name is only in a Map',
  property: 'That name is only in a property that was made by defineProperty',
};

function SearchNotes(): VNode | null {
  const { page, list } = useSession();
  const { hasMoreFound, outOfReach } = page.snapshot;
  if (list.query !== page.query?.text) return null;
  if (hasMoreFound)
    return (
      <p class="note aside">The search stopped at {MAX_FOUND} values. Type more of the name.</p>
    );
  return outOfReach && !list.sections().length ? (
    <p class="note aside">
      {OUT_OF_REACH[outOfReach]}, which Flaglet cannot change. Your team can put the flag in a plain
      object that is assigned to window, or in a JSON script.
    </p>
  ) : null;
}

export const searchPage: Tool = { Banner: SearchPage, Below: SearchNotes };
