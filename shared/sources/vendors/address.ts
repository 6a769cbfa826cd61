import type { Source } from '../../formats/source.ts';
import type { Protocol } from './vendor.ts';

export const sourceOf = ({ name }: Protocol): Source => `vendor:${name}`;
