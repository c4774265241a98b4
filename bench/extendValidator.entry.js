export { extendValidator } from 'rjsf-constraints';
