// The ten classification functions of Agrawal, Imielinski and Swami (1993).

/** The attributes that some function reads. */
export interface Person {
  salary: number;
  commission: number;
  age: number;
  elevel: number;
  hvalue: number;
  hyears: number;
  loan: number;
}

type Range = readonly [low: number, high: number];
/** For those under 40, from 40 to 59, and from 60. */
type RangeByAge = readonly [Range, Range, Range];

// Money is in thousands.
const SALARY: RangeByAge = [
  [50, 100],
  [75, 125],
  [25, 75],
];
const EDUCATION: RangeByAge = [
  [0, 1],
  [1, 3],
  [2, 4],
];
const SALARY_IF_EDUCATION: RangeByAge = [
  [25, 75],
  [50, 100],
  [50, 100],
];
const LOAN_IF_SALARY: RangeByAge = [
  [100, 300],
  [200, 400],
  [300, 500],
];
const LOAN_OTHERWISE: RangeByAge = [
  [200, 400],
  [300, 500],
  [100, 300],
];

function suits(ranges: RangeByAge, { age }: Person, value: number): boolean {
  const range = ranges[age < 40 ? 0 : age < 60 ? 1 : 2];
  return range[0] <= value && value <= range[1];
}

function salarySuits(person: Person): boolean {
  return suits(SALARY, person, person.salary / 1000);
}

function educationSuits(person: Person): boolean {
  return suits(EDUCATION, person, person.elevel);
}

function netIncome({ salary, commission }: Person): number {
  return (2 * (salary + commission)) / 3;
}

function equity({ hvalue, hyears }: Person): number {
  return 0.1 * hvalue * Math.max(hyears - 20, 0);
}

/** Whether a person is in group A, by functions 1 to 10. */
export const IN_GROUP_A: readonly ((person: Person) => boolean)[] = [
  ({ age }) => age < 40 || age >= 60,
  salarySuits,
  educationSuits,
  (person) => suits(educationSuits(person) ? SALARY_IF_EDUCATION : SALARY, person, person.salary / 1000),
  (person) => suits(salarySuits(person) ? LOAN_IF_SALARY : LOAN_OTHERWISE, person, person.loan / 1000),
  (person) => suits(SALARY, person, (person.salary + person.commission) / 1000),
  (person) => netIncome(person) - 0.2 * person.loan > 20_000,
  (person) => netIncome(person) - 5000 * person.elevel > 20_000,
  (person) => netIncome(person) - 5000 * person.elevel - 0.2 * person.loan > 10_000,
  (person) => netIncome(person) - 5000 * person.elevel + 0.2 * equity(person) > 10_000,
];
