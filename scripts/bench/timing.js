export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const median = (values) => quantile(values, 0.5);

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function report(label, milliseconds, yardstick, yardstickMilliseconds) {
  const ratio = (milliseconds / yardstickMilliseconds).toFixed(2);
  console.log(
    `${label.padEnd(34)}${milliseconds.toFixed(1).padStart(8)} ms  ${ratio.padStart(6)} x ${yardstick} (${yardstickMilliseconds.toFixed(1)} ms)`,
  );
}
