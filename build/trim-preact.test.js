import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { trimPreact, UNUSED_MEMBERS, UNUSED_NAMES } from './trim-preact.ts';

test('answers only the questions about unused features', () => {
  const questions = `[it.componentDidMount, it.render, "svg" == tag, tag !== 'svg', tag == 'p']`;
  const ask = Function('it', 'tag', `return ${trimPreact(questions)}`);
  expect(ask({ componentDidMount: 1, render: 2 }, 'svg')).toEqual([
    undefined,
    2,
    false,
    true,
    false,
  ]);
});

test('the interface uses none of them', () => {
  const use = RegExp(
    `\\b(${UNUSED_MEMBERS.join('|')})\\b|[<'](${UNUSED_NAMES.join('|')})\\b|\\b(${UNUSED_NAMES.join('|')})=`,
  );
  const files = ['shared/ui', 'shared/store', 'bookmarklet']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(50);
  expect(files.filter((file) => use.test(readFileSync(file, 'utf8')))).toEqual([]);
});
