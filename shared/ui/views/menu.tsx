import { h, type VNode } from 'preact';
import { bulkTools } from '../tools/bulk.tsx';
import { importTools } from '../tools/import.tsx';
import { presetTools } from '../tools/presets.tsx';
import { shareTools } from '../tools/share.tsx';
import { sourceTools, watchTools } from '../tools/sources.tsx';
import type { Tool, ViewProps } from './controls.tsx';

const TOOLS = [bulkTools, shareTools, watchTools, presetTools, sourceTools, importTools];

export function Menu({ session, extra }: ViewProps & { extra: Tool }): VNode {
  return <div class="body">{[...TOOLS, extra.menu].map((tools) => tools(session))}</div>;
}
