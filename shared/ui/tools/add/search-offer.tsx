import { h, type VNode } from 'preact';
import { Button, useSession } from '../../views/controls.tsx';
import { stageNewFlag } from './new-flag.ts';

/** For flags that no list can show, such as those that a vendor leaves out when they are off. */
export function SearchOffer(): VNode | null {
  const session = useSession();
  const { survey, list } = session;
  const name = list.query.trim();
  const [home] = survey.catalog.homes;
  if (
    !name ||
    !home ||
    list.rows().some((row) => row.name === name) ||
    survey.catalog.rows.some((row) => row.name === name || row.answersTo?.(name))
  ) {
    return null;
  }
  return (
    <div class="tools">
      <Button action={() => stageNewFlag(session, home, name, 'true')}>Add {name}</Button>
      <span class="quiet">to {[survey.titleOf(home.source), ...home.path].join(' › ')}</span>
    </div>
  );
}
