/** Window functions: the typed form of a call with OVER, and its value on a partition. */
export {
  mapWindowInputs,
  printWindowCall,
  samePartition,
  sameWindowCall,
  windowInputs,
  type WindowCall,
} from './call.js';
export { checkNamedWindows, checkWindowCall, checkWindowSelect } from './check.js';
export { compileWindows } from './evaluate.js';
export { WINDOW_NAMES } from './functions.js';
export { checkOrderBy, compileOrdering, unpadded, type Ordering, type SortedRow } from './ordering.js';
