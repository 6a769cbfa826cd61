import {
  Component,
  type ComponentChildren,
  type ComponentClass,
  type FunctionComponent,
  h,
} from 'preact';

/** Draws a component again only when a prop has changed. That of `preact/compat` would change how events are named. */
export const memo = <Props extends object>(
  Inner: FunctionComponent<Props>,
): ComponentClass<Props> =>
  class extends Component<Props> {
    shouldComponentUpdate(next: Props): boolean {
      return (Object.keys(next) as (keyof Props)[]).some((name) => next[name] !== this.props[name]);
    }
    render(): ComponentChildren {
      return h(Inner, this.props);
    }
  };
