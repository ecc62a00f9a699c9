export { EXAMPLES, type ExampleName } from './catalog.js';
export { GalleryButton } from './GalleryButton.js';
export { firstExample } from './load.js';
export { openExample } from './open.js';
