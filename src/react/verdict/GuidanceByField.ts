export { append } from '../../core/host.js';
