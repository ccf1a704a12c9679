import type { Step } from './tree';

const STEP = /\.([^.[\]\s]+)|\[(\d{1,4})\]/y;

/** Reads `$.name[0]`; undefined for anything else. */
export function parsePath(text: string): Step[] | undefined {
  if (!text.startsWith('$')) return undefined;
  const steps: Step[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < text.length;) {
    const match = STEP.exec(text);
    if (!match) return undefined;
    steps.push(match[1] ?? Number(match[2]));
  }
  return steps;
}

export function formatPath(steps: readonly Step[]): string {
  return `$${steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')}`;
}

/** Whether a path can name this member. */
export function isPathName(name: string): boolean {
  return /^[^.[\]\s"<>]+$/.test(name);
}
