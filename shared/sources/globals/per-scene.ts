import type { Scene } from '../kind.ts';

/** Makes one result serve all that is read of a page at one time. */
export function perScene<Result>(compute: (scene: Scene) => Result): (scene: Scene) => Result {
  const results = new WeakMap<Scene, Result>();
  return (scene) => {
    if (!results.has(scene)) results.set(scene, compute(scene));
    return results.get(scene) as Result;
  };
}
