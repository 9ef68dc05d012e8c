export { applyEdits } from './apply-edits';
export { readBeatTrace } from './beat-trace';
export { EditError } from './edit-error';
export { editHolter, type EditedHolter } from './edit-holter';
export { openStudy, type StoredStudy } from './open-study';
export { StudyView } from './study-view';
export type { Study } from '../study';
