import { pathIfAny, type Platform, readEach } from './label.js';

/** The number is a participant's or, for a team, its group's. The default team has none. */
const NAME = /^(?<name>.*?)(?:_(?<id>\d+))?_assignsubmission_[a-z]+(?:_(?<fileName>.*))?$/s;

export const moodle: Platform = (top) =>
  readEach(top.keys(), (entry) => {
    const { name, id, fileName } = NAME.exec(entry)?.groups ?? {};
    return name === undefined
      ? undefined
      : { id: id ?? name, name, late: false, ownPath: pathIfAny(fileName) };
  });
