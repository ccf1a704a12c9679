import type { Format } from '../format';

export const manifest: Format = { rules: {} };
