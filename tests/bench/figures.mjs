// Sums up samples, and writes figures and targets.

export const median = (samples) => samples.toSorted((a, b) => a - b)[Math.floor(samples.length / 2)];

export const grouped = (count) => Math.round(count).toLocaleString("en-US");
export const milliseconds = (time) => `${time < 10 ? time.toFixed(1) : grouped(time)} ms`;
export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)} ×`;

export const underMilliseconds = (limit, time) => ({ target: `under ${limit} ms`, isMet: time < limit });

export async function repeat(count, measure) {
  const samples = [];
  for (let index = 0; index < count; index++) samples.push(await measure(index));
  return samples;
}
