import { h, type VNode } from 'preact';
import type { RowProps, Tool } from '../edition.ts';
import { showsAsSwitch, showValue } from '../model/values.ts';
import { Button, useSession } from '../views/controls.tsx';

/** Buttons rather than a `datalist`, which would change the field's role. */
function Variants({ row, tabIndex, isExpanded }: RowProps): VNode | null {
  const { edits } = useSession();
  const value = edits.chosenValue(row);
  const choices = (row.variants ?? []).map((variant) => ({
    label: showValue(row, variant),
    variant,
  }));
  if (isExpanded && row.canBeOff && !showsAsSwitch(row, value)) {
    choices.push({ label: 'Turn on', variant: 'true' }, { label: 'Turn off', variant: 'false' });
  }
  return choices.length ? (
    <div class="suggestions">
      {choices.map(({ label, variant }) => (
        <Button
          key={label}
          action={() => edits.stage(row, variant)}
          aria-pressed={variant === value}
          tabIndex={tabIndex}
        >
          {label}
        </Button>
      ))}
    </div>
  ) : null;
}

export const variants: Tool = { InRow: Variants };
