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
import { Button, type FieldEvent, useSession } from './controls.tsx';

interface Props {
  row: Row;
  position: number;
  count: number;
  tools: Tool[];
  /** The start of its name, which a heading shows. */
  prefix: string;
  /** Set in a group of nested names, and empty but for the first row of that. */
  group?: string;
  isCurrent: boolean;
  isExpanded: boolean;
  /** These only tell when to draw it again. */
  isText: boolean;
  isRevealed: boolean;
  staged?: object;
  draft?: object;
  ticks?: object;
}

/** Draws a component again only when a prop has changed. That of `preact/compat` would change how events are named. */
const memo = <Props extends object>(Inner: FunctionComponent<Props>): ComponentClass<Props> =>
  class extends Component<Props> {
    shouldComponentUpdate(next: Props): boolean {
      return (Object.keys(next) as (keyof Props)[]).some((name) => next[name] !== this.props[name]);
    }
    render(): ComponentChildren {
      return h(Inner, this.props);
    }
  };

function Notes({ id, display }: { id: string; display: RowDisplay }): VNode {
  const { description, error, badge, warning } = display;
  return (
    <div class="notes" id={id}>
      {description && <p>{description}</p>}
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

/** What every row has is plain elements, which are quickest to draw. The rest is there only when needed. */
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
  const notes =
    display.description || display.badge || display.error ? `flaglet-${position}` : undefined;
  const control = { class: 'control', 'aria-label': name, 'aria-describedby': notes, tabIndex };
  const hasMore = row.variants || display.status || props.ticks || row.others?.length;
  const Field = field.hasLines ? 'textarea' : 'input';

  function onFocusIn(): void {
    list.currentRow = id;
    if (!isCurrent) draw();
  }
  function toggleOptions(): void {
    list.expandedRow = isExpanded ? undefined : id;
  }

  return (
    <li
      class={`row ${display.status ?? ''}`}
      data-group={group}
      aria-posinset={position}
      aria-setsize={props.count}
      onFocusIn={onFocusIn}
    >
      <span class="name">
        {prefix && <span class="spoken">{prefix}</span>}
        {name.slice(prefix.length)}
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
        <Field
          {...control}
          aria-invalid={!!display.error}
          value={field.text}
          placeholder={field.placeholder}
          readOnly={isMasked}
          spellcheck={false}
          onInput={({ currentTarget }: FieldEvent) =>
            act(() => typeInto(row, currentTarget.value, session))
          }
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
      {notes && <Notes id={notes} display={display} />}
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
