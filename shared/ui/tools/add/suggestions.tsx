import { h, type VNode } from 'preact';
import { nameOf } from '../../../formats/source.ts';
import { Button, useSession } from '../../views/controls.tsx';
import type { SuggestionsProps } from './add-source.tsx';

const MAX_SUGGESTIONS = 6;

/** Buttons rather than a `datalist`, which would change the field's role. */
export function Suggestions({ typed, add }: SuggestionsProps): VNode {
  const { survey } = useSession();
  const wanted = typed.trim().toLowerCase();
  const matches = survey.page.suggestions.filter(
    (source) => wanted && nameOf(source).toLowerCase().includes(wanted),
  );
  return (
    <div class="suggestions">
      {matches.slice(0, MAX_SUGGESTIONS).map((source) => (
        <Button key={source} action={() => add(source)}>
          {survey.titleOf(source)}
        </Button>
      ))}
    </div>
  );
}
