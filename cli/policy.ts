/**
 * The page runs only its own scripts and reaches no other host. It carries this policy in its HTML, so that it holds
 * on any host; a worker takes its policy only from a header, which `deltaboard` sends.
 */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  // The SQL parser is WebAssembly. This allows no `eval`.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Monaco and KaTeX write their own styles.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self' data: blob:",
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
