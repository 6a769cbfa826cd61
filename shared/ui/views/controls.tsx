import { type ButtonHTMLAttributes, type ComponentChildren, h, type VNode } from 'preact';
import type { Session } from '../model/session.ts';

export interface ViewProps {
  session: Session;
}

/** A part of the menu, and what it shows above the list while it is at work. */
export interface Tool {
  menu(session: Session): VNode;
  banner?(session: Session): VNode | null;
}

type Action = () => unknown;

/** Gives a view its buttons, whose actions run through the session. */
export const buttonsOf =
  ({ act }: Session) =>
  (label: string, action: Action, more?: ButtonHTMLAttributes<HTMLButtonElement>): VNode => (
    <button type="button" onClick={() => act(action)} {...more}>
      {label}
    </button>
  );

/** Icons are Latin-1 characters: looking for a font with rarer ones delays the first paint. */
export const iconButton = (name: string): ButtonHTMLAttributes<HTMLButtonElement> => ({
  class: 'icon',
  title: name,
  'aria-label': name,
});

/** A form that hands over its fields' values, in order, and empties itself when that succeeds. */
export function Form(
  props: ViewProps & {
    children: ComponentChildren;
    submit: string;
    onValues(...values: string[]): unknown;
  },
): VNode {
  function onSubmit(event: SubmitEvent): void {
    const form = event.currentTarget as HTMLFormElement;
    const values = [...form.elements].map((field) => (field as HTMLInputElement).value);
    event.preventDefault();
    props.session.act(async () => {
      await props.onValues(...values);
      form.reset();
    });
  }
  return (
    <form onSubmit={onSubmit}>
      {props.children}
      <button type="submit">{props.submit}</button>
    </form>
  );
}

export const field = (name: string): VNode => (
  <input aria-label={name} placeholder={name} autocomplete="off" required />
);

export const section = (title: string, ...children: ComponentChildren[]): VNode => (
  <details name="section">
    <summary>{title}</summary>
    <div class="tools">{children}</div>
  </details>
);

export const group = (title: string, ...children: ComponentChildren[]): VNode => (
  <div>
    <h2>{title}</h2>
    <div class="tools">{children}</div>
  </div>
);

export const note = (text: string): VNode => <p class="note">{text}</p>;
