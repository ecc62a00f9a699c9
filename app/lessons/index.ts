export { LessonPane } from './LessonPane.js';
export { LessonsButton } from './LessonsButton.js';
export { useLessonShown } from './session.js';
