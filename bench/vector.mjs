// Arrays of three numbers.

export const add = (a, b, times = 1) => a.map((it, axis) => it + b[axis] * times);
export const scale = (a, times) => a.map((it) => it * times);
export const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
export const unit = (a) => scale(a, 1 / Math.hypot(...a));
export const distance = (a, b) => Math.hypot(...add(a, b, -1));
