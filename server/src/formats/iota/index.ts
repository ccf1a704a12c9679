import type { Format } from '../format';

export const iota: Format = { rules: {} };
