import { h, type VNode } from 'preact';
import { stateOf, turned } from '../../formats/codecs.ts';
import type { Row } from '../../places/model.ts';
import type { Tool } from '../edition.ts';
import type { ListView } from '../model/list-view.ts';
import { plural } from '../model/wording.ts';
import { Button, Group, useSession } from '../views/controls.tsx';

/** The rows that pass the filter, without search hits, which may not be flags. */
export const shownRows = (list: ListView): Row[] =>
  list.sections().flatMap(({ rows }) => rows.filter(({ isSearchHit }) => !isSearchHit));

function BulkMenu(): VNode {
  const { edits, list } = useSession();
  const rows = shownRows(list);

  function forEachRow(stage: (row: Row) => void): void {
    for (const row of rows) stage(row);
    list.isMenuOpen = false;
  }
  function turn(row: Row, { on }: { on: boolean }): void {
    const like = row.own ?? edits.chosenValue(row);
    if (stateOf(row, like) !== undefined) edits.stage(row, turned(row, on, like));
  }

  return (
    <Group title={`${plural(rows.length, 'flag')} shown`}>
      <Button action={() => forEachRow((row) => turn(row, { on: true }))}>All on</Button>
      <Button action={() => forEachRow((row) => turn(row, { on: false }))}>All off</Button>
      <Button action={() => forEachRow((row) => edits.stage(row))}>Reset shown</Button>
    </Group>
  );
}

export const bulk: Tool = { Menu: BulkMenu };
