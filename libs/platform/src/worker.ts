// What a worker thread needs. It stands apart from the index, so that a thread does not load Nest and MikroORM.
export * from './files/files';
export * from './errors/problem';
export * from './concurrency/worker-task';
