import { h, type VNode } from 'preact';
import { nameOf, type Source } from '../../../formats/source.ts';
import { Button, useSession } from '../../views/controls.tsx';

interface Props {
  typed: string;
  add(source: Source): Promise<void>;
}

const MAX_SUGGESTIONS = 6;

/** Buttons rather than a `datalist`, which would change the field's role. */
export function Suggestions({ typed, add }: Props): VNode {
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
