export * from './matching';
export * from './patient-index';
export { cardsIn } from './terms';
