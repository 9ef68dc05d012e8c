/** An edit can't be made. The message names the cause for the person who sent it. */
export class EditError extends Error {
  /** The edit's place in its request. */
  index = 0;
}

/** Makes each edit on the result of the last. An `EditError` is told the place of the edit that it came from. */
export function inTurn<State, Edit>(
  first: State,
  edits: readonly Edit[],
  apply: (state: State, edit: Edit) => State,
): State {
  return edits.reduce((state, edit, index) => {
    try {
      return apply(state, edit);
    } catch (error) {
      if (error instanceof EditError) error.index = index;
      throw error;
    }
  }, first);
}
