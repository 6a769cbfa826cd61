import type { Joiner } from '../../model/page-model.ts';
import { joinRows } from './rows.ts';
import { joinStates } from './states.ts';
import { spread } from './ticks.ts';

export const joiner: Joiner = { joinRows, joinStates, spread };
