import { bundle } from './lib/bundle.js';

try {
  await bundle();
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exit(1);
}
