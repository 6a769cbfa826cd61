import { h, type VNode } from 'preact';
import type { Tool } from '../edition.ts';
import { Button, Group, Note, useSession } from '../views/controls.tsx';

function WatchButton(): VNode {
  const { survey, list } = useSession();
  const watch = !survey.page.record.watch;
  function toggle(): Promise<void> {
    list.isMenuOpen = false;
    return survey.change({ watch }, watch ? survey.loadFor([], { watch }) : 'reload');
  }
  return <Button action={toggle}>{watch ? 'Watch requests' : 'Stop watching'}</Button>;
}

const WatchMenu = (): VNode => (
  <Group title="Fetched flags">
    <WatchButton />
    <Note>Lists the flags in JSON responses, from the next load.</Note>
  </Group>
);

export const watch: Tool = { Menu: WatchMenu, Remedy: WatchButton };
