export { choose, lawsAt, recomputing, type Choice, type Offer } from './by-hand.js';
export { derive, incrementalize, type RewriteOptions, type Step } from './derivation.js';
