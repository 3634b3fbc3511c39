/** The port that `PORT` names, or the default. A bad one ends the process with a message. */
export function chosenPort(): number {
  const { PORT = "4180" } = process.env;
  if (/^\d*$/.test(PORT) && Number(PORT) <= 65_535) return Number(PORT);
  console.error(`PORT must be a number from 0 to 65535, got "${PORT}"`);
  process.exit(1);
}
