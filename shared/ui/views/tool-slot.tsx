import { h, type VNode } from 'preact';
import type { Tool } from '../edition.ts';

interface Props {
  tools: Tool[];
  part: 'Menu' | 'Banner' | 'Below' | 'Remedy';
}

/** One part of each tool that has it. */
export const ToolSlot = ({ tools, part }: Props): (VNode | undefined)[] =>
  tools.map(({ [part]: Part }) => Part && <Part />);
