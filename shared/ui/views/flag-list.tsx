import { h, type VNode } from 'preact';
import { groupBy } from '../../formats/edit.ts';
import { idOf } from '../../formats/override.ts';
import { kindOf } from '../../formats/source.ts';
import type { Row } from '../model/catalog.ts';
import type { Session } from '../model/session.ts';
import { describeSource } from '../model/wording.ts';
import { watchButton } from '../tools/watch.tsx';
import type { ViewProps } from './controls.tsx';
import { FlagRow } from './flag-row.tsx';

/** Drawn whole, for find-in-page and screen readers. */
const SHORT_LIST = 60;

const headingOf = ({ source, path }: Row): string =>
  path.length ? describeSource(source) : kindOf(source);

export function FlagList({ session, rows }: ViewProps & { rows: Row[] }): VNode {
  const { catalog, query, onlyOverridden } = session;
  const drawn = rows.length > SHORT_LIST ? rows.slice(0, session.drawn) : rows;
  const isFiltered = query || onlyOverridden;
  const hasMore = rows.length > drawn.length;
  // One row is in the tab order; the arrow keys lead to the rest.
  const current = drawn.find((row) => idOf(row) === session.currentRow) ?? drawn[0];
  let position = 0;

  function drawMore(): void {
    session.drawn += Math.max(50, session.drawn >> 1);
    session.draw();
  }
  function onScroll({ currentTarget }: Event): void {
    const { scrollTop, scrollHeight, clientHeight } = currentTarget as Element;
    if (hasMore && scrollTop + clientHeight * 2 > scrollHeight) drawMore();
  }

  return (
    <div class="body" onScroll={onScroll}>
      {[...groupBy(drawn, headingOf)].map(([heading, group]) => (
        <div key={heading}>
          <h2>{heading}</h2>
          <ul aria-label={heading}>
            {group.map((row) => (
              <li key={idOf(row)} aria-posinset={++position} aria-setsize={rows.length}>
                <FlagRow
                  session={session}
                  row={row}
                  position={position}
                  isCurrent={row === current}
                />
              </li>
            ))}
          </ul>
        </div>
      ))}
      {hasMore && (
        <button type="button" class="more" onClick={drawMore}>
          Show more
        </button>
      )}
      {!rows.length &&
        (isFiltered ? <p class="empty">No flags match the filter.</p> : emptyState(session))}
      {!isFiltered &&
        catalog.passedOver.map(({ source, reason }) => (
          <p key={source} class="note aside">
            Passed over {describeSource(source)}: {reason}.
          </p>
        ))}
    </div>
  );
}

function emptyState(session: Session): VNode {
  return (
    <div class="empty">
      <p>No flags found.</p>
      <p>
        Flaglet looked in localStorage and sessionStorage for keys such as “flags”, and at globals
        such as window.__ENV. Add a source or a flag from the menu, or see if the app fetches them.
      </p>
      {watchButton(session)}
    </div>
  );
}
