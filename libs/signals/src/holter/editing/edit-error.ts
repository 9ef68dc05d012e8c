/** An edit can't be made. The message names the cause for the person who sent it. */
export class EditError extends Error {
  /** The edit's place in its request. */
  index = 0;
}
