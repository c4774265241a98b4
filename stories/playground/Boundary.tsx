import { Component, type ReactNode } from 'react';

interface Props {
  /** A new one gets a new try. */
  schema: unknown;
  children: ReactNode;
}

interface State {
  schema?: unknown;
  error?: Error;
}

/** RJSF throws on some schemas that are valid, and that must not take the editor with it. */
export class Boundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  static getDerivedStateFromProps({ schema }: Props, state: State): State {
    return schema === state.schema ? state : { schema, error: undefined };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <p role="alert">RJSF cannot draw this schema: {error.message}</p> : this.props.children;
  }
}
