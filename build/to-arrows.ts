/** Minifiers turn function expressions into arrows, but not declarations, which the source prefers. */
import { type ESTree, parseAst, Visitor } from 'vite';

const NEEDS_FUNCTION = /\b(this|arguments|new\.target)\b/;

type Body = ESTree.Function['body'] & object;

/** For a strict script. Each declaration moves to the top of its function, which is what hoisting did. */
export function toArrows(script: string): string {
  const textOf = ({ start, end }: { start: number; end: number }): string =>
    script.slice(start, end);
  const isPlain = (node: ESTree.Node): node is ESTree.Function =>
    node.type === 'FunctionDeclaration' &&
    !node.generator &&
    !NEEDS_FUNCTION.test(textOf(node)) &&
    !RegExp(`new ${node.id?.name.replaceAll('$', '\\$')}\\b`).test(script);

  // Outermost first. What lies inside them waits for the next round.
  const bodies: Body[] = [];
  function visit({ body }: ESTree.Function | ESTree.ArrowFunctionExpression): void {
    const isOutermost = body?.type === 'BlockStatement' && body.start >= (bodies.at(-1)?.end ?? 0);
    if (isOutermost && body.body.some(isPlain)) bodies.push(body);
  }
  new Visitor({
    FunctionDeclaration: visit,
    FunctionExpression: visit,
    ArrowFunctionExpression: visit,
  }).visit(parseAst(script));

  function rewrite({ body }: Body): string {
    const arrows = body.filter(isPlain).map(({ id, async, params, body }) => {
      return `var ${id?.name}=${async ? 'async' : ''}(${params.map(textOf)})=>${textOf(body as Body)}`;
    });
    const directives = body.filter((node) => 'directive' in node && node.directive);
    const rest = body.filter((node) => !isPlain(node) && !directives.includes(node));
    return `{${[...directives.map(textOf), ...arrows, ...rest.map(textOf)].join(';')}}`;
  }
  const next = bodies.reduceRight(
    (text, body) => text.slice(0, body.start) + rewrite(body) + text.slice(body.end),
    script,
  );
  return bodies.length ? toArrows(next) : script;
}
