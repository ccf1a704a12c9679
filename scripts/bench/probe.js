// Loaded into the server under test, with --expose-gc, to answer the questions of probed-server.js.
let longest = 0;
let watch;

const processorTime = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/** The clock also runs while other programs have the processor, and processor time counts every thread: so the lesser. */
function watchTurns() {
  let [clock, processor] = [performance.now(), processorTime()];
  return setInterval(() => {
    longest = Math.max(longest, Math.min(performance.now() - clock, processorTime() - processor));
    [clock, processor] = [performance.now(), processorTime()];
  }, 1);
}

const ANSWERS = {
  memory() {
    globalThis.gc();
    return { heap: process.memoryUsage().heapUsed, peak: process.resourceUsage().maxRSS * 1024 };
  },
  /** The longest that the event loop has been held since this was last asked. */
  async hold() {
    watch ??= watchTurns();
    await new Promise((resolve) => setTimeout(resolve, 5));
    const held = longest;
    longest = 0;
    return held;
  },
};

process.on('message', async (question) => process.send(await ANSWERS[question]()));
