import { h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
import type { Tool } from '../edition.ts';
import type { Row } from '../model/row.ts';
import type { Section } from '../model/sections.ts';
import { useSession } from './controls.tsx';
import { FlagRow } from './flag-row.tsx';
import { ToolSlot } from './tool-slot.tsx';

/** Drawn whole, for find-in-page and screen readers. */
const SHORT_LIST = 60;

export function FlagList({
  sections,
  count,
  tools,
}: {
  sections: Section[];
  count: number;
  tools: Tool[];
}): VNode {
  const { survey, edits, list, draw } = useSession();
  const limit = count > SHORT_LIST ? list.drawn : Infinity;
  const hasMore = count > limit;
  let position = 0;
  const drawn = sections.flatMap((section) => {
    const start = position;
    position += section.rows.length;
    return start < limit
      ? {
          ...section,
          start,
          rows: section.rows.slice(0, limit - start),
          isWhole: position <= limit,
        }
      : [];
  });
  // One row is in the tab order; the arrow keys lead to the rest.
  const rows = drawn.flatMap((section) => section.rows);
  const current = rows.find((row) => idOf(row) === list.currentRow) ?? rows[0];

  function rowAt(row: Row, position: number): VNode {
    const id = idOf(row);
    return (
      <FlagRow
        key={id}
        row={row}
        position={position}
        count={count}
        tools={tools}
        isCurrent={row === current}
        isExpanded={list.expandedRow === id}
        isText={list.asText.has(id)}
        isRevealed={list.revealed.has(id)}
        staged={edits.staged.get(id)}
        draft={edits.drafts.get(id)}
        ticks={edits.ticks.get(id)}
      />
    );
  }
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
      {drawn.map(({ key, rows, heading, foot, start, isWhole }) => {
        const title = key.includes(':') ? survey.titleOf(key as Source) : key;
        return (
          <div key={key}>
            <h2>{heading?.(title) ?? title}</h2>
            <ul aria-label={title}>{rows.map((row, index) => rowAt(row, start + index + 1))}</ul>
            {isWhole && foot}
          </div>
        );
      })}
      {hasMore && (
        <button type="button" class="more" onClick={drawMore}>
          Show more
        </button>
      )}
      {!sections.length && <Empty tools={tools} />}
      <ToolSlot tools={tools} part="Below" />
      {!list.isFiltered &&
        survey.catalog.passedOver.map(({ source, reason }) => (
          <p key={source} class="note aside">
            Passed over {survey.titleOf(source)}: {reason}.
          </p>
        ))}
    </div>
  );
}

function Empty({ tools }: { tools: Tool[] }): VNode {
  const { survey, list } = useSession();
  if (list.isFiltered) {
    const next = list.onlyOverridden ? 'Press Overridden to see them all' : 'Try part of the name';
    return <p class="empty">No flags match the filter. {next}.</p>;
  }
  const places = new Set(survey.kinds.flatMap(({ place }) => place ?? []));
  return (
    <div class="empty">
      <p>No flags found.</p>
      <p>Flaglet looked in {[...places].join(', ')}.</p>
      <ToolSlot tools={tools} part="Remedy" />
    </div>
  );
}
