/** Text from students and their files could hold escape sequences that rewrite a teacher's screen. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** One line on stderr. */
export function complain(message: string): void {
  process.stderr.write(`paddock: ${printable(message.replace(/\s*\n\s*/g, ' '))}\n`);
}

export function warn(message: string): void {
  complain(`warning: ${message}`);
}

/** Resolves at the first request to stop. After that, Ctrl-C ends the process at once. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    let isStopping = false;
    const stop = (signal: NodeJS.Signals): void => {
      if (isStopping && signal === 'SIGINT') process.exit(130);
      isStopping = true;
      resolve();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
