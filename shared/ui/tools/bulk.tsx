import type { VNode } from 'preact';
import { isOn, spell } from '../../formats/spelling.ts';
import type { Session } from '../model/session.ts';
import { plural } from '../model/wording.ts';
import { buttonsOf, group } from '../views/controls.tsx';

export function bulkTools(session: Session): VNode {
  const button = buttonsOf(session);
  const rows = session.shownRows();
  const [undo] = session.page.shelves.undo;

  /** With no `on`, resets. */
  function stageAll(on?: boolean): void {
    for (const row of rows) {
      const like = row.own ?? session.chosenValue(row);
      if (on === undefined) session.stage(row);
      else if (isOn(like) !== undefined) session.stage(row, spell(on, like as string));
    }
    session.menuOpen = false;
  }

  return group(
    `${plural(rows.length, 'flag')} shown`,
    button('All on', () => stageAll(true)),
    button('All off', () => stageAll(false)),
    button('Reset shown', () => stageAll()),
    button(
      'Undo',
      () => session.replace(undo?.settings ?? [], { shelve: [['undo', 'last', null]] }),
      {
        title: 'Undo the last apply or reset',
        disabled: !undo,
      },
    ),
  );
}
