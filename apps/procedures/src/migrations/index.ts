export * from './001-procedures';
export * from './002-tallies';
export * from './003-tally-change-ids';
export * from './004-edits';
export * from './005-required-review';
export * from './006-signing';
export * from './007-conclusions';
export * from './007-merges';
