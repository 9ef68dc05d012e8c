/** Named in the findings. Raise it with any change to a model or rule that could change a figure. */
export const ANALYSIS_VERSION = '2.2';
