export function registerUai(): void {}
