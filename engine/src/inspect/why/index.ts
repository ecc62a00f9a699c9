export { costsByTick, type TickCosts } from './costs.js';
export { Growth } from './growth.js';
export { traceRow, type Lineage, type Subject, type Trail } from './lineage.js';
export { moveOf, type Move } from './walk.js';
