import { h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import type { Row } from '../../places/model.ts';
import type { Tool } from '../edition.ts';
import type { DrawnSection } from '../model/list-view.ts';
import { ToolParts, useSession } from './controls.tsx';
import { FlagRow } from './flag-row.tsx';

interface Props {
  sections: DrawnSection[];
  count: number;
  hasMore: boolean;
  tools: Tool[];
}

export function FlagList({ sections, count, hasMore, tools }: Props): VNode {
  const { page, edits, list, draw } = useSession();
  const current = list.currentAmong(sections);

  function drawSection({
    key,
    rows,
    heading,
    foot,
    start,
    isWhole,
    prefix = '',
    names,
    action,
  }: DrawnSection): VNode {
    const { about, title } = names ?? page.headingOf(key);
    const groups = groupsOf(rows, prefix);
    return (
      <div key={key} class="section">
        <div class="heading">
          {about && <b>{about}</b>}
          <h2>{heading?.(title) ?? title}</h2>
          {prefix && <small>› {prefix.slice(0, -1)}</small>}
          {action}
        </div>
        <ul aria-label={title}>
          {rows.map((row, index) =>
            drawRow(row, start + index + 1, prefix, {
              group: groups[index] ?? '',
              opensGroup: groups[index] !== groups[index - 1],
            }),
          )}
        </ul>
        {isWhole && foot}
      </div>
    );
  }

  function drawRow(
    row: Row,
    position: number,
    prefix: string,
    { group, opensGroup }: { group: string; opensGroup: boolean },
  ): VNode {
    const id = idOf(row);
    return (
      <FlagRow
        key={id}
        row={row}
        position={position}
        count={count}
        tools={tools}
        prefix={prefix}
        group={group}
        opensGroup={opensGroup}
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
    list.drawMore();
    draw();
  }

  return (
    <div
      class="body list"
      onScroll={({ currentTarget }) => list.noteScroll(currentTarget) && hasMore && drawMore()}
    >
      {sections.map(drawSection)}
      {hasMore && (
        <button type="button" class="more" onClick={drawMore}>
          Show more
        </button>
      )}
      {!sections.length && <Empty tools={tools} />}
      <ToolParts tools={tools} part="Below" />
      {!list.isFiltered &&
        page.catalog.passedOver.map(({ source, reason }) => (
          <p key={source} class="note aside">
            Passed over {page.titleOf(source)}: {reason}.
          </p>
        ))}
    </div>
  );
}

function Empty({ tools }: { tools: Tool[] }): VNode {
  const { page, list } = useSession();
  return list.isFiltered ? (
    <div class="empty">
      {list.query.trim() && !list.onlyOverridden && <ToolParts tools={tools} part="Miss" />}
      <p>{list.noMatch}</p>
    </div>
  ) : (
    <div class="empty">
      <p>No flags found.</p>
      <p>{page.lookedIn}</p>
      <ToolParts tools={tools} part="Remedy" />
    </div>
  );
}

/** For each row, the first part of its name after `prefix`, such as `cart.`, if a neighbour shares that. */
function groupsOf(rows: Row[], prefix: string): (string | undefined)[] {
  const firsts = rows.map(({ name }) =>
    name.slice(prefix.length, name.indexOf('.', prefix.length) + 1),
  );
  return firsts.map((first, index) =>
    first && (first === firsts[index - 1] || first === firsts[index + 1]) ? first : undefined,
  );
}
