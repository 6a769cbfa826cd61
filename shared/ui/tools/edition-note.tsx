import { h, type VNode } from 'preact';
import { ELSEWHERE, type Tool } from '../edition.ts';
import { Group, Note } from '../views/controls.tsx';

/** Stands in for the tools that an edition has no room for. */
export function editionNote(tools: string): Tool {
  const whereToGet = (): VNode => (
    <Note>
      {tools} need {ELSEWHERE}.
    </Note>
  );
  return {
    // biome-ignore lint/correctness/noComponentHookFactories: made once, with the edition
    Menu: () => <Group title="Not in this edition">{whereToGet()}</Group>,
    Remedy: whereToGet,
  };
}
