import { h, type VNode } from 'preact';
import { sourceTools } from '../tools/add/index.tsx';
import { bulkTools } from '../tools/bulk.tsx';
import { importTools } from '../tools/import/index.tsx';
import { presetTools } from '../tools/presets.tsx';
import { reseedTools } from '../tools/reseed.tsx';
import { shareTools } from '../tools/share/index.tsx';
import { watchTools } from '../tools/watch.tsx';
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
