/** What markdown-it imports for links, entities and emphasis. Specimen runs its block rules alone. */
const FOR_INLINE_TEXT = /^(entities|linkify-it|mdurl|punycode\.js|uc\.micro)$/;

/** An esbuild plugin that leaves those out, since every run would unpack their tables. */
export const blocksOnly = {
  name: 'blocks-only',
  setup(build) {
    build.onResolve({ filter: FOR_INLINE_TEXT }, ({ importer }) =>
      /markdown-it/.test(importer) ? { path: 'inline', namespace: 'left-out' } : undefined,
    );
    // Its constructor makes a linkifier, which it then never calls.
    build.onLoad({ filter: /^/, namespace: 'left-out' }, () => ({ contents: 'exports.LinkifyIt = class {};' }));
  },
};
