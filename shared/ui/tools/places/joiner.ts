import type { Joiner } from '../../model/page-model.ts';
import { joinFound } from './found.ts';
import { joinRows } from './rows.ts';
import { joinStatuses } from './statuses.ts';
import { spread } from './ticks.ts';

export const joiner: Joiner = { joinRows, joinFound, joinStatuses, spread };
