import { printCount } from '../../formats/limits.ts';
import { kindOf, nameOf, type Source } from '../../formats/source.ts';

export const plural = (count: number, noun: string): string =>
  `${printCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function describeSource(source: Source): string {
  const kind = kindOf(source);
  if (kind === 'server') return 'Server';
  if (kind === 'openfeature') return 'OpenFeature';
  return `${kind}${kind === 'window' ? '.' : ' '}${nameOf(source)}`;
}

export function listSome(names: string[]): string {
  const rest = names.length - 20;
  return names.slice(0, 20).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
