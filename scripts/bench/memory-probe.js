// Loaded into the server under test, with --expose-gc, to say how much memory it holds when asked.
process.on('message', () => {
  globalThis.gc();
  process.send({ heap: process.memoryUsage().heapUsed, peak: process.resourceUsage().maxRSS * 1024 });
});
