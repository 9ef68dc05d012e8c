export { EventTally, plainEvent, type RankedEvent, type Tallies } from './event';
export { forEachEvent } from './find-events';
