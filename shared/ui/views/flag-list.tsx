import { h, type VNode } from 'preact';
import { groupBy } from '../../formats/edit.ts';
import { idOf } from '../../formats/override.ts';
import { prefixOf } from '../../formats/source.ts';
import type { Tool } from '../edition.ts';
import type { Row } from '../model/catalog.ts';
import { useSession } from './controls.tsx';
import { FlagRow } from './flag-row.tsx';
import { ToolSlot } from './tool-slot.tsx';

/** Drawn whole, for find-in-page and screen readers. */
const SHORT_LIST = 60;

export function FlagList({ rows, tools }: { rows: Row[]; tools: Tool[] }): VNode {
  const { survey, list, draw } = useSession();
  const drawn = rows.length > SHORT_LIST ? rows.slice(0, list.drawn) : rows;
  const isFiltered = list.query || list.onlyOverridden;
  const hasMore = rows.length > drawn.length;
  // One row is in the tab order; the arrow keys lead to the rest.
  const current = drawn.find((row) => idOf(row) === list.currentRow) ?? drawn[0];
  const headingOf = ({ source, path }: Row): string =>
    path.length ? survey.titleOf(source) : prefixOf(source);
  let position = 0;

  function drawMore(): void {
    list.drawn += Math.max(50, Math.floor(list.drawn / 2));
    draw();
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
                <FlagRow row={row} position={position} isCurrent={row === current} />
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
        (isFiltered ? <p class="empty">No flags match the filter.</p> : <NoFlags tools={tools} />)}
      <ToolSlot tools={tools} part="Below" />
      {!isFiltered &&
        survey.catalog.passedOver.map(({ source, reason }) => (
          <p key={source} class="note aside">
            Passed over {survey.titleOf(source)}: {reason}.
          </p>
        ))}
    </div>
  );
}

const NoFlags = ({ tools }: { tools: Tool[] }): VNode => (
  <div class="empty">
    <p>No flags found.</p>
    <p>
      Flaglet looked in localStorage and sessionStorage for keys such as “flags”, and at globals
      such as window.__ENV. Add a source or a flag from the menu, or see if the app fetches them.
    </p>
    <ToolSlot tools={tools} part="Remedy" />
  </div>
);
