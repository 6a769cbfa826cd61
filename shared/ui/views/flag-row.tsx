import {
  Component,
  type ComponentChildren,
  type ComponentClass,
  type FunctionComponent,
  h,
  type VNode,
} from 'preact';
import { idOf } from '../../formats/override.ts';
import type { Row } from '../../places/model.ts';
import type { Tool } from '../edition.ts';
import { displayOf, type RowDisplay, typeInto } from '../model/row-display.ts';
import { flipped } from '../model/values.ts';
import { Button, useSession } from './controls.tsx';

interface Props {
  row: Row;
  position: number;
  count: number;
  tools: Tool[];
  /** The start of the row's name, such as `data.`, which the heading shows instead. */
  prefix: string;
  /** The next part of the name, such as `cart.`, if neighbouring rows share it. */
  group: string;
  opensGroup: boolean;
  isCurrent: boolean;
  isExpanded: boolean;
  /** The props from here on are passed so that `memo` redraws the row when they change. */
  isText: boolean;
  isRevealed: boolean;
  staged?: object;
  draft?: object;
  ticks?: object;
}

/** Redraws only when a prop has changed. Importing `memo` from `preact/compat` would change how events are named. */
const memo = <Props extends object>(Inner: FunctionComponent<Props>): ComponentClass<Props> =>
  class extends Component<Props> {
    shouldComponentUpdate(next: Props): boolean {
      return (Object.keys(next) as (keyof Props)[]).some((name) => next[name] !== this.props[name]);
    }
    render(): ComponentChildren {
      return h(Inner, this.props);
    }
  };

/** Shorter names fit on a line of the narrowest window. */
const LONG_NAME = 12;
const BETWEEN_WORDS = /(?<=[_.-])|(?<=[a-z])(?=[A-Z])/;

const withBreaks = (name: string): ComponentChildren =>
  name.length < LONG_NAME
    ? name
    : name.split(BETWEEN_WORDS).flatMap((word, index) => (index ? [h('wbr', null), word] : word));

/** Expands a long value's field for good: shrinking on blur would move the next row away from a click. */
function showWhole(field: HTMLElement): void {
  if (field.scrollWidth > field.clientWidth) field.toggleAttribute('data-whole', true);
}

function Notes({
  id,
  display,
  remarks,
}: {
  id: string;
  display: RowDisplay;
  remarks: string[];
}): VNode {
  const { description, error, badge, warning } = display;
  return (
    <div class="notes" id={id}>
      {(description || remarks[0]) && (
        <p>
          {description}{' '}
          {remarks.map((remark) => (
            <span key={remark} class="remark">
              {remark}
            </span>
          ))}
        </p>
      )}
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      {badge && (
        <p class={badge.isBrief ? 'status brief' : 'status'}>
          <b>{badge.mark}</b>
          <span class="spoken">{badge.joint}</span>
          <span class={badge.isBrief ? 'spoken' : ''}>{badge.detail}</span>
        </p>
      )}
      {warning && <p class="error">{warning}</p>}
    </div>
  );
}

/** The parts that every row has are plain elements, which draw faster than components. */
export const FlagRow = memo((props: Props): VNode => {
  const { row, position, tools, prefix, group, isCurrent, isExpanded } = props;
  const session = useSession();
  const { edits, list, draw, act } = session;
  const { name } = row;
  const id = idOf(row);
  const display = displayOf(row, session);
  const { field, isMasked } = display;
  const toggle = isMasked ? 'Show' : 'Hide';
  const tabIndex = isCurrent ? 0 : -1;
  const remarks = tools.flatMap(({ remark }) => remark?.(row, session) ?? []);
  const notes =
    remarks[0] || display.description || display.badge || display.error
      ? `flaglet-${position}`
      : undefined;
  const control = { class: 'control', 'aria-label': name, 'aria-describedby': notes, tabIndex };
  const hasMore = row.variants || display.status || props.ticks || row.others?.length;

  function onFocusIn(): void {
    list.currentRow = id;
    if (!isCurrent) draw();
  }
  function onType(element: HTMLTextAreaElement): void {
    // Text that is copied from a terminal ends in a line break.
    const text = field.hasLines ? element.value : element.value.replaceAll('\n', '');
    showWhole(element);
    act(() => typeInto(row, text, session));
  }
  function toggleOptions(): void {
    list.expandedRow = isExpanded ? undefined : id;
  }

  return (
    <li
      class={`row ${display.status ?? ''}`}
      data-group={group ? (props.opensGroup ? group.slice(0, -1) : '') : undefined}
      aria-posinset={position}
      aria-setsize={props.count}
      onFocusIn={onFocusIn}
    >
      <span class="name">
        {prefix && <span class="spoken">{prefix}</span>}
        {group && <span class="group">{group}</span>}
        {withBreaks(name.slice(prefix.length + group.length))}
      </span>
      {display.isSecret && (
        <Button
          key={toggle}
          class="show"
          action={() => list.revealed.delete(id) || list.revealed.add(id)}
          label={`${toggle} ${name}`}
          tabIndex={tabIndex}
        >
          {toggle}
        </Button>
      )}
      {display.mayReset && (
        <Button
          class="reset"
          action={() => edits.stage(row)}
          label={`Reset ${name}`}
          tabIndex={tabIndex}
        >
          Reset
        </Button>
      )}
      {display.isChecked === undefined ? (
        <textarea
          {...control}
          class={field.hasLines ? 'control' : 'control line'}
          aria-multiline={field.hasLines}
          aria-invalid={!!display.error}
          value={field.text}
          placeholder={field.placeholder}
          readOnly={isMasked}
          spellcheck={false}
          onFocus={({ currentTarget }) => showWhole(currentTarget)}
          onInput={({ currentTarget }) => onType(currentTarget)}
        />
      ) : (
        <button
          {...control}
          type="button"
          role="switch"
          aria-checked={display.isChecked}
          onClick={() => act(() => edits.stage(row, flipped(row, edits.chosenValue(row))))}
        />
      )}
      <button
        type="button"
        class="icon"
        title="Options"
        aria-label={`Options for ${name}`}
        aria-expanded={isExpanded}
        tabIndex={tabIndex}
        onClick={() => act(toggleOptions)}
      >
        ···
      </button>
      {notes && <Notes id={notes} display={display} remarks={remarks} />}
      {(hasMore || isExpanded) &&
        tools.map(
          ({ InRow }) => InRow && <InRow row={row} tabIndex={tabIndex} isExpanded={isExpanded} />,
        )}
      {isExpanded && (
        <div class="tools">
          {tools.map(({ Option }) => Option && <Option row={row} tabIndex={tabIndex} isExpanded />)}
          {!display.isFixed && (
            <Button
              action={() => list.asText.delete(id) || list.asText.add(id)}
              aria-pressed={props.isText}
            >
              Edit as text
            </Button>
          )}
          {!display.isFixed && !row.isRequired && (
            <Button action={() => edits.stage(row, null)}>Unset</Button>
          )}
        </div>
      )}
    </li>
  );
});
