import type { Setting } from '../../../formats/override.ts';
import type { Session } from '../../model/session.ts';

/** A form in which overrides can be shared. */
export interface Outlet {
  label: string;
  /** Given `leaveOut`, it prints no secret beside the overrides either, and names each to it. */
  print(settings: Setting[], session: Session, leaveOut?: (what: string) => void): string;
  send(text: string, win: Window): string;
}
