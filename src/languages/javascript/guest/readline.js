// Node's `readline`, for input that is not a terminal.
import EventEmitter from 'events/';
import { StringDecoder } from './buffer.js';
import { coded } from './host.js';
import { timerFunctions } from './loop.js';

const LINE_END = /\r\n|\n|\r(?!$)/;

class Interface extends EventEmitter {
  closed = false;
  terminal = false;
  #prompt;
  #decoder = new StringDecoder();
  #unfinished = '';
  #lines = [];
  #next = 0;
  #hasInputEnded = false;
  #isWaiting = false;
  #onAnswer;

  constructor(input, output) {
    super();
    const options = input?.input ? input : { input, output };
    this.input = options.input;
    this.output = options.output;
    this.#prompt = options.prompt ?? '> ';
    this.input.on('data', this.#receive).on('end', this.#finish).resume();
  }

  setPrompt(prompt) {
    this.#prompt = prompt;
  }

  getPrompt() {
    return this.#prompt;
  }

  prompt() {
    this.output?.write(this.#prompt);
  }

  question(query, ...rest) {
    if (this.closed) throw coded(Error, 'ERR_USE_AFTER_CLOSE', 'readline was closed');
    this.output?.write(String(query));
    this.#onAnswer ??= rest.at(-1);
    this.input.resume();
  }

  pause() {
    this.input.pause();
    return this;
  }

  resume() {
    this.input.resume();
    return this;
  }

  close() {
    if (this.closed) return;
    this.closed = true;
    this.input.off('data', this.#receive).off('end', this.#finish).pause();
    this.emit('close');
  }

  [Symbol.asyncIterator]() {
    const lines = [];
    const takers = [];
    let taken = 0;
    const end = { done: true, value: undefined };
    this.on('line', (value) =>
      takers.length > 0 ? takers.shift()({ done: false, value }) : lines.push(value),
    );
    this.once('close', () => takers.splice(0).forEach((take) => take(end)));
    const iterator = {
      next: () => {
        if (taken < lines.length) return Promise.resolve({ done: false, value: lines[taken++] });
        return this.closed ? Promise.resolve(end) : new Promise((take) => takers.push(take));
      },
      return: async () => this.close() ?? end,
      [Symbol.asyncIterator]: () => iterator,
    };
    // Each loop over an interface goes on where the last one stopped.
    this[Symbol.asyncIterator] = () => iterator;
    return iterator;
  }

  #receive = (chunk) => {
    const text = this.#unfinished + this.#decoder.write(chunk);
    // Splitting by a pattern takes ten times as many steps.
    const lines = text.split(text.includes('\r') ? LINE_END : '\n');
    this.#unfinished = lines.pop();
    this.#lines = this.#lines.slice(this.#next).concat(lines);
    this.#next = 0;
    if (!this.#isWaiting) this.#deliver();
  };

  #finish = () => {
    const last = this.#unfinished + this.#decoder.end();
    if (last !== '') this.#lines.push(last.replace(/\r$/, ''));
    this.#hasInputEnded = true;
    if (!this.#isWaiting) this.#deliver();
  };

  /**
   * Node drops a line that comes between two awaited questions, so a program that works at a terminal fails on
   * piped input. Here the line waits for one turn of the loop.
   */
  #deliver(hasWaited = false) {
    this.#isWaiting = false;
    while (this.#next < this.#lines.length) {
      // The library's `emit` costs more than most listeners do.
      const listener = this._events.line;
      const onAnswer = this.#onAnswer;
      if (onAnswer) hasWaited = false;
      else if (!hasWaited && !listener) return this.#wait();
      this.#onAnswer = undefined;
      const line = this.#lines[this.#next++];
      if (onAnswer) onAnswer(line);
      else if (typeof listener === 'function') listener.call(this, line);
      else this.emit('line', line);
    }
    return this.#hasInputEnded ? timerFunctions.setImmediate(() => this.close()) : undefined;
  }

  #wait() {
    this.#isWaiting = true;
    timerFunctions.setImmediate(() => this.#deliver(true));
  }
}

class PromisingInterface extends Interface {
  async question(query) {
    return new Promise((resolve) => super.question(query, resolve));
  }
}

export const readline = {
  Interface,
  createInterface: (input, output) => new Interface(input, output),
  promises: {
    Interface: PromisingInterface,
    createInterface: (input, output) => new PromisingInterface(input, output),
  },
};
