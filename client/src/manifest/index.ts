export function registerManifest(): void {}
