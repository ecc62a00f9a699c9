/** Circuits as pictures, without a browser. A PNG is the SVG, drawn by whoever has the means. */
export { graphvizOf } from './graphviz.js';
export { plateOf, platesOf, type Plate } from './plate.js';
export { pixelRatio } from './style.js';
export { svgOf, type Svg } from './svg.js';
export { tikzOf } from './tikz.js';
