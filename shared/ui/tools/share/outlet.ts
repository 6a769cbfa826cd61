import type { Setting } from '../../../formats/override.ts';
import type { Survey } from '../../model/survey.ts';

/** A form in which overrides can be shared. */
export interface Outlet {
  label: string;
  print(settings: Setting[], survey: Survey): string;
  send(text: string, win: Window): string;
}
