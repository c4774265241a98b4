import { measureBundle } from './bundleSize.js';

const { own, whole, packages, lengths } = await measureBundle();
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
console.log(`\nextendValidator, own code: ${kilobytes(own)} (target: 20 kB)`);
console.log(`with ${packages.join(' and ')}: ${kilobytes(whole)} (target: 50 kB)`);
const total = Object.values(lengths).reduce((a, b) => a + b);
for (const [folder, length] of Object.entries(lengths))
  console.log(`${folder}: ${Math.round((100 * length) / total)}%`);
