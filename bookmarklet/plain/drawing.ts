import type { Session } from '../../shared/ui/model/session.ts';
import type { Attributes, Draw } from './elements.ts';

/** What every part of the plain view draws with. */
export interface Drawing {
  session: Session;
  draw: Draw;
  /** Its action's error is shown, and its result drawn. Its key is its text, unless that varies or is shared. */
  button(text: string, action: () => unknown, attributes?: Attributes, key?: string): HTMLElement;
}

export const startDrawing = (session: Session, draw: Draw): Drawing => ({
  session,
  draw,
  button: (text, action, attributes, key = text) =>
    draw(
      `button ${key}`,
      { type: 'button', onclick: () => session.act(action), ...attributes },
      text,
    ),
});
