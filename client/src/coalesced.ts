/** Makes a trigger that runs `work` once at a time, and once more if it was pulled meanwhile. */
export function coalesced(work: () => Promise<void>): () => void {
  let queue = Promise.resolve();
  let isWaiting = false;
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    const run = async (): Promise<void> => {
      // The language client must send the server the new text first.
      await new Promise(setImmediate);
      isWaiting = false;
      await work();
    };
    queue = queue.then(run, run);
  };
}
