import { h, type VNode } from 'preact';
import { bulkTools } from '../tools/bulk.ts';
import { importTools } from '../tools/import.tsx';
import { presetTools } from '../tools/presets.tsx';
import { reseedTools } from '../tools/reseed.ts';
import { shareTools } from '../tools/share.tsx';
import { sourceTools } from '../tools/sources.tsx';
import { watchTools } from '../tools/watch.ts';
import type { Tool, ViewProps } from './controls.tsx';

const TOOLS = [
  bulkTools,
  shareTools,
  watchTools,
  presetTools,
  sourceTools,
  importTools,
  reseedTools,
];

export function Menu({ session, extra }: ViewProps & { extra: Tool }): VNode {
  return <div class="body">{[...TOOLS, extra.menu].map((tools) => tools(session))}</div>;
}
