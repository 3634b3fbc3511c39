/** While the page is idle, the interval that faster polls slow down to, and otherwise 0. `slowWhenIdle` sets it. */
export const idle = { interval: 0 };
