export * from './measure-ecg';
export * from './edit-ecg';
