import { idOf } from '../../shared/formats/override.ts';
import type { Row } from '../../shared/places/model.ts';
import { displayOf, typeInto } from '../../shared/ui/model/row-display.ts';
import { flipped } from '../../shared/ui/model/values.ts';
import type { Attributes, Child, Drawing } from './elements.ts';

interface Position {
  position: number;
  count: number;
  isCurrent: boolean;
}

export function drawRow(
  drawing: Drawing,
  row: Row,
  { position, count, isCurrent }: Position,
): HTMLElement {
  const { session } = drawing;
  const { edits, list } = session;
  const { name } = row;
  const id = idOf(row);
  const display = displayOf(row, session);
  const { field, badge, description, error, warning } = display;
  const isExpanded = list.expandedRow === id;
  const tabindex = isCurrent ? 0 : -1;
  const notes = description || badge || error ? `flaglet-${position}` : undefined;
  const control = { class: 'control', 'aria-label': name, 'aria-describedby': notes, tabindex };

  const draw = (key: string, attributes?: Attributes, ...children: Child[]): HTMLElement =>
    drawing.draw(`${key} ${id}`, attributes, ...children);
  const button = (text: string, action: () => unknown, attributes?: Attributes): HTMLElement =>
    drawing.button(text, action, attributes, `${text} ${id}`);

  function drawField(): HTMLElement {
    const element = draw(field.hasLines ? 'textarea' : 'input', {
      ...control,
      'aria-invalid': !!error,
      placeholder: field.placeholder,
      readonly: display.isMasked || undefined,
      spellcheck: false,
      oninput: () => session.act(() => typeInto(row, element.value, session)),
    }) as HTMLInputElement;
    if (element.value !== field.text) element.value = field.text;
    return element;
  }
  function toggleOptions(): void {
    list.expandedRow = isExpanded ? undefined : id;
  }

  return draw(
    'li',
    {
      class: `row ${display.status ?? ''}`,
      'aria-posinset': position,
      'aria-setsize': count,
      'data-id': id,
    },
    draw('span name', { class: 'name' }, name),
    display.isMasked &&
      button('Show', () => list.revealed.add(id), {
        class: 'show',
        'aria-label': `Show ${name}`,
        tabindex,
      }),
    display.mayReset &&
      button('Reset', () => edits.stage(row), {
        class: 'reset',
        'aria-label': `Reset ${name}`,
        tabindex,
      }),
    display.isChecked === undefined
      ? drawField()
      : button('', () => edits.stage(row, flipped(row, edits.chosenValue(row))), {
          ...control,
          role: 'switch',
          'aria-checked': display.isChecked,
        }),
    button('···', toggleOptions, {
      class: 'icon',
      title: 'Options',
      'aria-label': `Options for ${name}`,
      'aria-expanded': isExpanded,
      disabled: display.isFixed || undefined,
      tabindex,
    }),
    notes &&
      draw(
        'div notes',
        { class: 'notes', id: notes },
        description && draw('p description', {}, description),
        error && draw('p error', { class: 'error', role: 'alert' }, error),
        badge &&
          draw(
            'p status',
            { class: badge.isBrief ? 'status brief' : 'status' },
            draw('b', {}, badge.mark),
            draw('span joint', { class: 'spoken' }, badge.joint),
            draw('span detail', { class: badge.isBrief ? 'spoken' : '' }, badge.detail),
          ),
        warning && draw('p warning', { class: 'error' }, warning),
      ),
    isExpanded &&
      draw(
        'div options',
        { class: 'tools' },
        button('Edit as text', () => list.asText.delete(id) || list.asText.add(id), {
          'aria-pressed': list.asText.has(id),
        }),
        !row.isRequired && button('Unset', () => edits.stage(row, null)),
      ),
  );
}
