export { LessonsButton } from './LessonsButton.js';
export { LessonStrip, useLessonShown } from './LessonStrip.js';
