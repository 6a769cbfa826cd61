import {
  type ButtonHTMLAttributes,
  type ComponentChildren,
  createContext,
  h,
  type TargetedSubmitEvent,
  type VNode,
} from 'preact';
import { useContext } from 'preact/hooks';
import type { Tool } from '../edition.ts';
import type { Session } from '../model/session.ts';

export const SessionContext = createContext<Session | undefined>(undefined);

export const useSession = (): Session => useContext(SessionContext) as Session;

/** From an input, a select or a text area. */
export interface FieldEvent {
  currentTarget: { value: string };
}

interface Parent {
  children?: ComponentChildren;
}

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** Runs through `session.act`, which shows any error and redraws. */
  action(): unknown;
  /** The accessible name, where the button's text is not enough. */
  label?: string;
}

export function Button({ action, label, ...rest }: ButtonProps): VNode {
  const { act } = useSession();
  return <button type="button" aria-label={label} onClick={() => act(action)} {...rest} />;
}

/** Icons are Latin-1 characters: looking for a font with rarer ones delays the first paint. */
export const IconButton = (props: ButtonProps): VNode => (
  <Button class="icon" title={props.label} {...props} />
);

interface FormProps extends Parent {
  /** The text of the submit button. */
  submit?: string;
  onValues(...values: string[]): unknown;
}

/** A form that hands over its fields' values, in order, and empties itself when that succeeds. */
export function Form({ children, submit, onValues }: FormProps): VNode {
  const { act } = useSession();
  function onSubmit(event: TargetedSubmitEvent<HTMLFormElement>): void {
    const form = event.currentTarget;
    const values = [...form.elements].map((field) => (field as HTMLInputElement).value);
    event.preventDefault();
    act(async () => {
      await onValues(...values);
      form.reset();
    });
  }
  return (
    <form onSubmit={onSubmit}>
      {children}
      {submit && <button type="submit">{submit}</button>}
    </form>
  );
}

/** A collapsible part of the menu. */
export const Section = ({ title, children }: Parent & { title: string }): VNode => (
  <details name="section">
    <summary>{title}</summary>
    <div class="tools">{children}</div>
  </details>
);

/** A part of the menu that is always open. */
export const Group = ({ title, children }: Parent & { title: string }): VNode => (
  <div>
    <h2>{title}</h2>
    <div class="tools">{children}</div>
  </div>
);

export const Note = ({ children }: Parent): VNode => <p class="note">{children}</p>;

export const Field = ({
  label,
  isWide,
  children,
}: Parent & { label: string; isWide?: boolean }): VNode => (
  // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
  <label class={isWide ? 'field wide' : 'field'}>
    {label}
    {children}
  </label>
);

interface Props {
  tools: Tool[];
  part: 'Menu' | 'Banner' | 'Below' | 'Remedy' | 'Miss';
}

/** Draws the given part, such as `Banner`, of each tool that has one. */
export const ToolParts = ({ tools, part }: Props): (VNode | undefined)[] =>
  tools.map(({ [part]: Part }) => Part && <Part />);
