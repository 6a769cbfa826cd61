import type { Joiner } from '../../model/survey.ts';
import { joinRows } from './rows.ts';
import { joinStates } from './states.ts';
import { spread } from './ticks.ts';

export const joiner: Joiner = { joinRows, joinStates, spread };
