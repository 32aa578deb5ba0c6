import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { filledDetails } from '../../src/grading/gradebook/wording.js';
import { fillFrom } from './support.js';

const canvas = (...rows) =>
  `Student,ID,SIS Login ID,Section,Lab (1)\nPoints Possible,,,,100\n${rows.map(([name, id]) => `"${name}",${id},,A,\n`).join('')}`;

describe('Moodle', () => {
  const sheet = (heading, ...rows) =>
    `Identifier,Full name,Status,${heading},Grade,Maximum grade\n${rows.map((row) => `Participant ${row},,100\n`).join('')}`;
  const TEAMS = { 'Red_71_assignsubmission_file/a.hds': '9', 'Blue 2_72_assignsubmission_file/a.hds': '5' };
  const ROWS = ['71,Ada,,Blue_2', '72,Bo,,Red', '73,Cy,,Red', '74,Di,,Green'];

  test.each(['Group', 'Ryhmä'])("a team's mark goes to its members, by the column %s", async (heading) => {
    expect((await fillFrom(TEAMS, sheet(heading, ...ROWS))).cells).toEqual(['5', '9', '9', '']);
  });

  test('without the groups, a number that is also a participant gives nobody a mark', async () => {
    await expect(fillFrom(TEAMS, sheet('Seat', '71,Ada,,', '72,Bo,,'))).rejects.toThrow(
      'there the id 72 is that of Bo',
    );
  });

  test('two teams of one name get no mark', async () => {
    const filled = await fillFrom(
      { ...TEAMS, 'Red_75_assignsubmission_file/a.hds': '1' },
      sheet('Group', ...ROWS),
    );
    expect(filled.cells).toEqual(['5', '', '', '']);
    expect(filledDetails(filled)[0]).toBe(
      'Not put in the gradebook: Red (71): more than one group is called "Red"',
    );
  });

  test('older downloads have a copy for each member', async () => {
    const files = {
      'Red-Bo_72_assignsubmission_file_/a.hds': '9',
      'Red-Cy_73_assignsubmission_file_/a.hds': '9',
    };
    expect((await fillFrom(files, sheet('Group', ...ROWS))).cells).toEqual(['', '9', '9', '']);
  });

  test('a name is still known in a sheet that Excel saved in another code page', async () => {
    const saved = iconv.encode(sheet('Seat', '7,Иван Петров,,', '8,Анна Орлова,,'), 'windows-1251');
    const files = {
      'Иван Петров_7_assignsubmission_file/a.hds': '9',
      'Совы_8_assignsubmission_file/a.hds': '5',
    };
    expect((await fillFrom(files, saved)).cells).toEqual(['9', '']);
  });

  test('blind marking goes by the number', async () => {
    const blind = 'Identifier,Status,Grade,Maximum grade\nParticipant 7,Submitted,,100\n';
    expect((await fillFrom({ 'Participant_7_assignsubmission_file/a.hds': '9' }, blind)).cells).toEqual([
      '9',
    ]);
  });

  test("its ids are not Canvas's", async () => {
    const files = {
      'Ada Quill_1_assignsubmission_file/a.hds': '9',
      'Bo Tarn_2_assignsubmission_file/a.hds': '5',
    };
    expect((await fillFrom(files, canvas(['Quill, Ada', 1], ['Vale, Cy', 2]))).cells).toEqual(['9', '']);
  });
});

describe('Canvas', () => {
  test("a group's mark goes to the member whose id it has, with a warning", async () => {
    const { cells, warnings } = await fillFrom(
      { 'team_1_1001_5001_a.hds': '9' },
      canvas(['Ada', 1001], ['Bo', 1002]),
    );
    expect(cells).toEqual(['9', '']);
    expect(warnings.at(-1)).toContain('mark its other members too');
  });

  test("a group's number that is also a student's id gives neither a mark", async () => {
    const files = { 'team_1_1001_5001_a.hds': '9', 'owls_1002_5002_a.hds': '5' };
    expect((await fillFrom(files, canvas(['Team, 李', 1], ['Ada', 1001], ['Bo', 1002]))).cells).toEqual([
      '',
      '',
      '5',
    ]);
  });

  test('in a quiz, the gradebook parts a name that ends in a digit from the id', async () => {
    const sheet = canvas(['Student 2', 17], ['Other', 217]);
    expect((await fillFrom({ 'student_217_question_7_51_a.hds': '9' }, sheet)).cells).toEqual(['9', '']);
  });

  test('an anonymous id is nobody', () =>
    expect(fillFrom({ 'anon_12345_7_a.hds': '9' }, canvas(['Ada', 12345]))).rejects.toThrow('anonymous'));
});

test("files that are named by student number go by that, though one number is another's id", async () => {
  const sheet = 'Student,ID,SIS User ID,Section,Lab (1)\nAda,1,71,A,\nBo,2,72,A,\nCy,71,73,A,\n';
  expect((await fillFrom({ '71.hds': '9', '72.hds': '5' }, sheet)).cells).toEqual(['9', '5', '']);
});

describe('Brightspace', () => {
  const file = (id, name) => `${id}-880 - ${name} - Mar 2, 2026 926 PM/a.hds`;
  const GRADE = 'Lab Points Grade <Numeric MaxPoints:100>,End-of-Line Indicator';

  test('goes by name, never by its numbers, and leaves namesakes alone', async () => {
    const rows = ['#2,Kim,Lee', '#1,Lee,Kim', '#3,Doe,Jo', '#4,Doe,Jo'].map((row) => `${row},,#\n`);
    const files = { [file(1, 'Lee Kim')]: '9', [file(2, 'Kim Lee')]: '5', [file(3, 'Jo Doe')]: '1' };
    const filled = await fillFrom(files, `OrgDefinedId,Last Name,First Name,${GRADE}\n${rows.join('')}`);
    expect(filled.cells).toEqual(['9', '5', '', '']);
    expect(filledDetails(filled)).toEqual([
      'Not put in the gradebook: Jo Doe (3): 2 students there have that name',
    ]);
  });

  test('says so if the names were not exported', () =>
    expect(fillFrom({ [file(1, 'Jo')]: '9' }, `OrgDefinedId,${GRADE}\n#1,,#\n`)).rejects.toThrow(
      'First Name and Last Name',
    ));
});
