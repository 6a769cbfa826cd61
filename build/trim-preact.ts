/** Preact asks at run time about features that the overlay never uses. Given the answers, a minifier drops their code. */
import { parseAst, Visitor } from 'vite';

/** Methods of class components, and options. */
export const UNUSED_MEMBERS = [
  'componentDidCatch',
  'componentDidMount',
  'componentDidUpdate',
  'componentWillMount',
  'componentWillReceiveProps',
  'componentWillUpdate',
  'contextType',
  'debounceRendering',
  'getDerivedStateFromError',
  'getDerivedStateFromProps',
  'getSnapshotBeforeUpdate',
];
/** Tags and props. */
export const UNUSED_NAMES = [
  'dangerouslySetInnerHTML',
  'defaultChecked',
  'foreignObject',
  'math',
  'progress',
  'svg',
  'template',
];

export function trimPreact(script: string): string {
  const answers: { start: number; end: number; code: string }[] = [];
  const isUnusedName = ({ start, end }: { start: number; end: number }): boolean =>
    /["'`]/.test(script.charAt(start)) && UNUSED_NAMES.includes(script.slice(start + 1, end - 1));
  const assigned = new Set<unknown>();
  new Visitor({
    AssignmentExpression: ({ left }) => assigned.add(left),
    MemberExpression(node) {
      const { start, end, property, computed } = node;
      if (
        !assigned.has(node) &&
        !computed &&
        property.type === 'Identifier' &&
        UNUSED_MEMBERS.includes(property.name)
      )
        answers.push({ start, end, code: ' (void 0) ' });
    },
    BinaryExpression({ start, end, operator, left, right }) {
      if (/^[=!]==?$/.test(operator) && [left, right].some(isUnusedName))
        answers.push({ start, end, code: ` ${operator.startsWith('!')} ` });
    },
  }).visit(parseAst(script));
  return answers
    .sort((a, b) => b.start - a.start)
    .reduce((rest, { start, end, code }) => rest.slice(0, start) + code + rest.slice(end), script);
}
