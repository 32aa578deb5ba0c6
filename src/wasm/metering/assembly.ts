/** Instructions as bytes, for the code that metering adds. */
import { Op, Type } from '../binary/format.js';
import { signed, unsigned } from '../binary/writer.js';

export type Code = number[];

export const constant = (value: number): Code => [Op.i32Const, ...signed(value)];
export const local = (index: number): Code => [Op.localGet, ...unsigned(index)];
export const setLocal = (index: number): Code => [Op.localSet, ...unsigned(index)];
export const teeLocal = (index: number): Code => [Op.localTee, ...unsigned(index)];
export const global = (index: number): Code => [Op.globalGet, ...unsigned(index)];
export const setGlobal = (index: number): Code => [Op.globalSet, ...unsigned(index)];
export const call = (index: number): Code => [Op.call, ...unsigned(index)];

export function code(...parts: (Code | number)[]): Code {
  return parts.flat();
}

export function when(test: Code, ...body: (Code | number)[]): Code {
  return code(test, Op.if, Type.none, ...body, Op.end);
}

export function addToGlobal(index: number, amount: number): Code {
  return code(global(index), constant(amount), Op.i32Add, setGlobal(index));
}

export function parameters(count: number): Code {
  return Array.from({ length: count }, (_, index) => local(index)).flat();
}
