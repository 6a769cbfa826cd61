import { h } from 'preact';
import { ELSEWHERE, type Tool } from '../edition.ts';
import { Group, Note } from '../views/controls.tsx';

/** Stands in for the tools that an edition has no room for. */
export const lacking = (tools: string): Tool => ({
  // biome-ignore lint/correctness/noComponentHookFactories: made once, with the edition
  Menu: () => (
    <Group title="Not in this edition">
      <Note>
        {tools} need {ELSEWHERE}.
      </Note>
    </Group>
  ),
});
