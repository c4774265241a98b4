export { de } from './de.js';
export { es } from './es.js';
export { fr } from './fr.js';
