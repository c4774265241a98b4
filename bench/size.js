import { measureBundle } from './bundleSize.js';

const { own, whole, packages } = await measureBundle();
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
console.log(`\nextendValidator, own code: ${kilobytes(own)} (target: 20 kB)`);
console.log(`with ${packages.join(' and ')}: ${kilobytes(whole)} (target: 50 kB)`);
